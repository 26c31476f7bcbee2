p5.registerAddon(function breeze(p5, fn, lifecycles) {
  lifecycles.predraw = function () {
    this.breeze = this.frameCount / 300;
  };
});
