let moon, poem, colours;

async function setup() {
  createCanvas(320, 110);
  [moon, poem, colours] = await Promise.all([
    loadImage('moon.svg'),
    loadStrings('poem.txt'),
    loadJSON('colours.json'),
  ]);
}

function draw() {
  background(colours.sky);
  image(moon, 10, 15);
  fill(colours.ink);
  text(poem.join('\n'), 110, 42);
}
