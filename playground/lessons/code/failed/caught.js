let moon;

async function setup() {
  createCanvas(320, 110);
  try {
    moon = await loadImage('mooon.svg');
  } catch {
    // The sketch can do without it.
  }
}

function draw() {
  background('midnightblue');
  fill('white');
  if (moon) image(moon, 10, 15);
  else text('No moon tonight.', 20, 60);
}
