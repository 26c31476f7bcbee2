function setup() {
  createCanvas(300, 200);
  describe('Fireflies drift over a dark hill.');
  noStroke();
}

function draw() {
  background(24, 30, 66);
  fill(18, 70, 52);
  ellipse(width / 2, height, width * 1.4, 120);
}
