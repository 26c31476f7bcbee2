p5.registerAddon(
  function cloth(p5, fn, lifecycles) {
    lifecycles.predraw = function () {
      this.sway = 40 * this.gust;
    };
  },
  { name: 'cloth', before: 'rope' },
);
