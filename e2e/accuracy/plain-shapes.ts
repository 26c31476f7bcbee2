// Healthy pages without a published library. Each prints `prints` in its second frame, from what it has set up.
import { fileTag, inlineTag, NEW_P5, OLD_P5, p5Tag } from './page.ts';
import { BOUNCE, HOLDER, instance, PARTICLE, PARTICLES, ready, SHOW_FILES } from './sketches.ts';

export const PLAIN_SHAPES = [
  {
    name: 'bouncing ball',
    tags: [p5Tag(OLD_P5, { file: 'p5.js', cdn: true }), fileTag('sketch.js', BOUNCE)],
    inHead: 1,
    prints: 'ready 300 true',
  },
  {
    name: 'inline ball',
    tags: [p5Tag(NEW_P5, { cdn: true }), inlineTag(BOUNCE)],
    inHead: 1,
    prints: 'ready 300 true',
  },
  {
    name: 'class in its own file',
    tags: [p5Tag('1.9.4'), fileTag('particle.js', PARTICLE), fileTag('sketch.js', PARTICLES)],
    prints: 'ready 12',
  },
  {
    name: 'subclass and settings',
    tags: [
      p5Tag(NEW_P5, { file: 'p5.js' }),
      fileTag('js/settings.js', 'const COUNT = 5;\nconst SIZE = 260;'),
      fileTag('js/particle.js', PARTICLE),
      fileTag(
        'js/spark.js',
        "class Spark extends Particle {\n  show() {\n    fill('gold');\n    super.show();\n  }\n}",
      ),
      fileTag(
        'js/main.js',
        `const sparks = new Array(COUNT);

function setup() {
  createCanvas(SIZE, SIZE);
  for (let i = 0; i < COUNT; i++) sparks[i] = new Spark(20 * i, 50);
}

function draw() {
  background(0);
  sparks.forEach((spark) => spark.show());
  ${ready('width, sparks.length')}
}`,
      ),
    ],
    inHead: 1,
    prints: 'ready 260 5',
  },
  {
    name: 'preload',
    tags: [
      p5Tag(OLD_P5, { cdn: true }),
      fileTag(
        'sketch.js',
        `let photo, poem;

function preload() {
  photo = loadImage('assets/pixel.png');
  poem = loadStrings('assets/lines.txt');
}

function setup() {
  createCanvas(200, 120);
  textSize(18);
}

${SHOW_FILES}`,
      ),
    ],
    inHead: 1,
    prints: 'ready 200 1 2',
  },
  {
    name: 'preload with a loop, inline',
    tags: [
      p5Tag('1.4.2'),
      inlineTag(`var walk = [];

function preload() {
  for (var i = 0; i < 4; i++) {
    walk.push(loadImage('assets/pixel.png?frame=' + i));
  }
}

function setup() {
  createCanvas(160, 160);
  imageMode(CENTER);
}

function draw() {
  image(walk[frameCount % 4], 80, 80, 100, 100);
  ${ready('width, walk[3].width')}
}`),
    ],
    prints: 'ready 160 1',
  },
  {
    name: 'async setup',
    tags: [
      p5Tag(NEW_P5, { cdn: true }),
      fileTag(
        'sketch.js',
        `let photo, poem;

async function setup() {
  createCanvas(200, 120);
  photo = await loadImage('assets/pixel.png');
  poem = await loadStrings('assets/lines.txt');
}

${SHOW_FILES}`,
      ),
    ],
    inHead: 1,
    prints: 'ready 200 1 2',
  },
  {
    name: 'instance with preload',
    tags: [
      p5Tag(OLD_P5),
      fileTag(
        'app.js',
        instance(`  p.preload = () => {
    data = p.loadJSON('assets/data.json');
  };

  p.setup = () => {
    p.createCanvas(120, 120);
  };`),
      ),
    ],
    inHead: 1,
    body: HOLDER,
    prints: 'ready 120 3',
  },
  {
    name: 'inline instance with async setup',
    tags: [
      p5Tag('2.0.5', { cdn: true }),
      inlineTag(
        instance(`  p.setup = async function () {
    p.createCanvas(120, 120);
    data = await p.loadJSON('assets/data.json');
  };`),
      ),
    ],
    inHead: 1,
    body: HOLDER,
    prints: 'ready 120 3',
  },
  {
    name: 'module that sets the window',
    tags: [
      p5Tag(OLD_P5, { cdn: true }),
      fileTag(
        'main.js',
        `import { Particle } from './particle.js';\n\n${PARTICLES}\n\nwindow.setup = setup;\nwindow.draw = draw;`,
        { module: true },
      ),
    ],
    files: { 'particle.js': `export ${PARTICLE}` },
    prints: 'ready 12',
  },
  {
    name: 'module that imports p5',
    tags: [
      fileTag(
        'main.js',
        `import p5 from '{{cdn}}/npm/p5@${NEW_P5}/lib/p5.esm.min.js';\n\n${instance(`  p.setup = () => {
    p.createCanvas(120, 120);
    data = { size: 4 };
  };`)}`,
        { module: true },
      ),
    ],
    body: HOLDER,
    prints: 'ready 120 4',
  },
  {
    name: 'curves and a slider',
    tags: [
      p5Tag('1.10.0', { cdn: true }),
      fileTag(
        'sketch.js',
        `let slider;

function setup() {
  createCanvas(220, 220);
  slider = createSlider(0, 100, 40);
}

function draw() {
  background(250);
  beginShape();
  for (let x = 0; x < width; x += 20) curveVertex(x, noise(x) * slider.value());
  endShape();
  ${ready('width, slider.value()')}
}`,
      ),
    ],
    prints: 'ready 220 40',
  },
  {
    name: 'splines with helpers',
    tags: [
      p5Tag('2.2.3'),
      fileTag(
        'helpers.js',
        'function wave(y) {\n  beginShape();\n  for (let x = 0; x < width; x += 20) splineVertex(x, y + 9 * sin(x));\n  endShape();\n}',
      ),
      fileTag(
        'sketch.js',
        `function setup() {
  createCanvas(180, 180);
  angleMode(DEGREES);
}

function draw() {
  background('ivory');
  wave(90);
  ${ready('width')}
}`,
      ),
    ],
    prints: 'ready 180',
  },
];
