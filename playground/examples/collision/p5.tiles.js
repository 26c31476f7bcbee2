p5.prototype.grid = function (size) {
  for (let y = 0; y < this.height; y += size) {
    for (let x = 0; x < this.width; x += size) this.square(x, y, size);
  }
};
