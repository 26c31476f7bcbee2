let moon, poem;

async function setup() {
  createCanvas(320, 110);
  [moon, poem] = await Promise.all([
    loadImage('moon.svg'),
    loadStrings('poem.txt'),
  ]);
}

function draw() {
  background('midnightblue');
  image(moon, 10, 15);
  fill('white');
  text(poem.join('\n'), 110, 42);
}
