let moon;

async function setup() {
  createCanvas(320, 110);
  moon = await loadImage('mooon.svg');
}

function draw() {
  background('midnightblue');
  image(moon, 10, 15);
}
