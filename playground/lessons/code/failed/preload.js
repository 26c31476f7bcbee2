let moon;

function preload() {
  moon = loadImage('mooon.svg');
}

function setup() {
  createCanvas(320, 110);
}

function draw() {
  background('midnightblue');
  image(moon, 10, 15);
}
