p5.prototype.loadPoem = function (path) {
  const lines = [];
  fetch(path)
    .then((response) => response.text())
    .then((text) => {
      lines.push(...text.split('\n'));
      // The fault: this._decrementPreload() belongs here, to tell p5 that the poem has arrived.
    });
  return lines;
};
p5.prototype.registerPreloadMethod('loadPoem', p5.prototype);
