let poem;

async function setup() {
  createCanvas(320, 110);
  poem = await loadStrings('poem.txt');
}

function draw() {
  background('midnightblue');
  fill('white');
  textSize(16);
  text('The poem has ' + poem.length + ' lines.', 20, 60);
}
