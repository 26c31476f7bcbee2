p5.prototype.loadRows = function (path) {
  const rows = [];
  fetch(path)
    .then((response) => response.text())
    .then((text) => {
      // The wait stands in for a slow server.
      setTimeout(() => {
        for (const line of text.trim().split('\n')) rows.push(line.split(','));
        this._decrementPreload();
      }, 400);
    });
  return rows;
};
p5.prototype.registerPreloadMethod('loadRows', p5.prototype);
