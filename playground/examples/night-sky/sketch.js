let chart, title;

async function setup() {
  createCanvas(300, 300);
  describe('Coloured planets circle in a starry sky, leaving trails.');
  [chart, title] = await Promise.all([loadStars('chart.json'), loadStrings('title.txt')]);
}

function draw() {
  noStroke();
  chart.orbits.forEach((radius, index) => {
    const angle = (frameCount * 1.5) / radius + index * 2;
    fill(paletteColour(index));
    circle(width / 2 + radius * cos(angle), height / 2 + radius * sin(angle), 12);
  });
  caption(title[0]);
}
