function setup() {
  createCanvas(300, 180);
  fill('gold');
}

function draw() {
  // This should be a honeycomb.
  grid(30);
}
