function setup() {
  createCanvas(320, 110);
  noStroke();
}

function draw() {
  // The addons do all the painting.
}

function blob(colour, x, y, w, h) {
  fill(colour);
  ellipse(x, y, w, h);
}
