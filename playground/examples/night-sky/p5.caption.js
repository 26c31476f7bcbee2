p5.registerAddon(function caption(p5, fn, lifecycles) {
  let words = '';

  fn.caption = function (text) {
    words = text;
  };

  lifecycles.predraw = function () {
    words = '';
  };

  lifecycles.postdraw = function () {
    this.push();
    this.noStroke();
    this.fill(255);
    this.text(words, 12, this.height - 12);
    this.pop();
  };
});
