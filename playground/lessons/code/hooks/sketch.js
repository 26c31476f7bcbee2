function setup() {
  createCanvas(320, 110);
}

function draw() {
  background(colours.sky);
  fill(colours.ink);
  text(poem.join('\n'), 20, 42);
}
