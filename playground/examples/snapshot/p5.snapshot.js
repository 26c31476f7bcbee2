p5.registerAddon(function snapshot(p5, fn, lifecycles) {
  const copy = document.createElement('canvas');

  lifecycles.postsetup = function () {
    copy.width = this.width / 2;
    copy.height = this.height / 2;
    copy.setAttribute('role', 'img');
    copy.setAttribute('aria-label', 'A snapshot of the sketch.');
    document.body.append(copy);
  };

  lifecycles.postdraw = function () {
    copy.getContext('2d').drawImage(this.canvas, 0, 0, copy.width, copy.height);
  };
});
