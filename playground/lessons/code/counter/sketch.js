let moon, poem;

function preload() {
  moon = loadImage('moon.svg');
  poem = loadPoem('poem.txt');
}

function setup() {
  createCanvas(320, 110);
}

function draw() {
  background('midnightblue');
  image(moon, 10, 15);
  fill('white');
  text(poem.text, 110, 42);
}
