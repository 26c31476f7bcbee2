function setup() {
  createCanvas(320, 110);
  noStroke();
}

function draw() {
  // The addons do all the painting.
}
