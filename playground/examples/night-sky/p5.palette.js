p5.registerAddon(function palette(p5, fn, lifecycles) {
  let colours = [];

  lifecycles.presetup = async function () {
    // The wait stands in for a slow server.
    await new Promise((done) => setTimeout(done, 180));
    colours = ['#ffd166', '#ef476f', '#06d6a0', '#7bdff2'];
  };

  fn.paletteColour = function (index) {
    return colours[index % colours.length];
  };
});
