let title, poem;

function preload() {
  title = loadStrings('title.txt');
  poem = loadPoem('poem.txt');
}

function setup() {
  createCanvas(300, 300);
  describe('A short poem.');
}

function draw() {
  background(250);
  text([title[0], '', ...poem].join('\n'), 20, 40);
}
