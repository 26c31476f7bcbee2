p5.registerAddon(function twinkle(p5, fn, lifecycles) {
  let stars = [];

  fn.loadStars = async function (path) {
    const chart = await this.loadJSON(path);
    // The wait stands in for a large file.
    await new Promise((done) => setTimeout(done, 240));
    stars = Array.from({ length: chart.stars }, () => [this.random(), this.random()]);
    return chart;
  };

  lifecycles.predraw = function () {
    this.push();
    this.noStroke();
    stars.forEach(([x, y], index) => {
      this.fill(255, 140 * this.noise(index, this.frameCount / 40) ** 3);
      this.circle(x * this.width, y * this.height, 2);
    });
    this.pop();
  };
});
