p5.prototype.registerMethod('pre', function drawGrid() {
  this.background(250);
  this.stroke(220);
  for (let y = 0; y < this.height; y += 30) this.line(0, y, this.width, y);
});
