let style, rainfall;

function preload() {
  style = loadJSON('style.json');
  rainfall = loadRows('rainfall.csv');
}

function setup() {
  createCanvas(300, 300);
  describe('A bar chart of rainfall grows from the bottom.');
}

function draw() {
  noStroke();
  fill(style.colour);
  rainfall.forEach(([month, amount], index) => {
    rect(20 + index * 45, height - 30, 34, -min(amount * 2, frameCount * 4));
    text(month, 26 + index * 45, height - 12);
  });
}
