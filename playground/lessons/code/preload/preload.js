let moon, poem;

function preload() {
  moon = loadImage('moon.svg');
  poem = loadStrings('poem.txt');
}

function setup() {
  createCanvas(320, 110);
}

function draw() {
  background('midnightblue');
  image(moon, 10, 15);
  fill('white');
  text(poem.join('\n'), 110, 42);
}
