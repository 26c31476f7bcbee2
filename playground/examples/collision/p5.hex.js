p5.prototype.grid = function (size) {
  for (let row = 0; row * size < this.height + size; row++) {
    for (let x = ((row % 2) * size) / 2; x < this.width + size; x += size)
      this.circle(x, row * size * 0.87, size);
  }
};
