p5.registerAddon(function trails(p5, fn, lifecycles) {
  lifecycles.postsetup = function () {
    this.background(14, 18, 44);
  };

  lifecycles.predraw = function () {
    this.background(14, 18, 44, 14);
  };
});
