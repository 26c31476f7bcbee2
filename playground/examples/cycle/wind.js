p5.registerAddon(
  function wind(p5, fn, lifecycles) {
    lifecycles.predraw = function () {
      this.gust = this.noise(this.frameCount / 60);
    };
  },
  { name: 'wind', before: 'cloth' },
);
