// Code that the healthy pages share.

export const ready = (values, p = '') => `if (${p}frameCount === 2) console.log('ready', ${values});`;

export const BOUNCE = `let x;
let speed = 3;

function setup() {
  createCanvas(300, 200);
  x = random(50, 100);
  noStroke();
}

function draw() {
  background(220);
  x += speed;
  if (x > width || x < 0) speed *= -1;
  circle(x, height / 2, 30);
  ${ready('width, x > 50')}
}`;

export const PARTICLE = `class Particle {
  constructor(x, y) {
    this.position = createVector(x, y);
    this.velocity = p5.Vector.random2D();
  }

  show() {
    this.position.add(this.velocity);
    circle(this.position.x, this.position.y, 8);
  }
}`;

export const PARTICLES = `const particles = [];

function setup() {
  createCanvas(240, 240);
  colorMode(HSB);
  for (let i = 0; i < 12; i++) particles.push(new Particle(width / 2, height / 2));
}

function draw() {
  background(0, 0, 10);
  for (const particle of particles) particle.show();
  ${ready('particles.length')}
}`;

export const SHOW_FILES = `function draw() {
  background(255);
  image(photo, 0, 0, 50, 50);
  text(poem[0], 10, 80);
  ${ready('width, photo.width, poem.length')}
}`;

export const instance = (stages) => `const sketch = (p) => {
  let data;

${stages}

  p.draw = () => {
    p.background(30);
    p.circle(60, 60, data.size * 10);
    ${ready('p.width, data.size', 'p.')}
  };
};

new p5(sketch, 'holder');`;
export const HOLDER = '<div id="holder"></div>';

const lines = (statements) => statements.map((statement) => `  ${statement}\n`).join('');

/** A global sketch, from the statements of each part. */
export const sketch = ({ top, preload, setup, draw = [], shows }) =>
  [
    top && `${top}\n`,
    preload && `function preload() {\n${lines(preload)}}\n`,
    `function setup() {\n${lines(setup)}}\n`,
    `function draw() {\n${lines(['background(220);', ...draw, ready(shows)])}}`,
  ]
    .filter(Boolean)
    .join('\n');

export const CANVAS = 'createCanvas(200, 200);';
