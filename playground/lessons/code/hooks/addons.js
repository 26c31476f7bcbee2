p5.registerAddon(function painter(p5, fn, lifecycles) {
  lifecycles.presetup = async function () {
    window.colours = await this.loadJSON('colours.json');
  };
});

p5.registerAddon(function poet(p5, fn, lifecycles) {
  lifecycles.presetup = async function () {
    window.poem = await this.loadStrings('poem.txt');
  };
});
