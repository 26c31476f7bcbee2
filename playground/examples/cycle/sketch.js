new p5((p) => {
  p.setup = () => {
    p.createCanvas(300, 300);
    p.describe('A flag sways in the wind.');
  };
  p.draw = () => {
    p.fill(237, 34, 93);
    p.triangle(60, 50, 60, 130, 200 + p.sway, 130 - 2 * p.sway);
  };
});
