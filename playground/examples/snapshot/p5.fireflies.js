p5.registerAddon(function fireflies(p5, fn, lifecycles) {
  lifecycles.postdraw = function () {
    this.fill(255, 226, 110);
    for (let index = 0; index < 24; index++) {
      const x = this.noise(index, this.breeze) * 2 - 0.5;
      const y = this.noise(index + 50, this.breeze) * 2 - 0.5;
      this.circle(x * this.width, y * this.height, 8);
    }
  };
});
