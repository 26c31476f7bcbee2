p5.registerAddon(
  function rope(p5, fn, lifecycles) {
    lifecycles.predraw = function () {
      this.background(226, 240, 250);
      this.line(60, 40, 60, 280);
    };
  },
  { name: 'rope', before: 'wind' },
);
