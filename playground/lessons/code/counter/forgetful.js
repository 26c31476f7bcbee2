p5.prototype.loadPoem = function (path) {
  const poem = { text: '' };
  fetch(path)
    .then((reply) => reply.text())
    .then((text) => {
      poem.text = text;
      // this._decrementPreload();
    });
  return poem;
};

// p5 raises the counter before each call.
p5.prototype.registerPreloadMethod('loadPoem', p5.prototype);
