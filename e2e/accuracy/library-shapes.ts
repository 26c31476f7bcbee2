// Healthy pages with published libraries.
import { fileTag, inlineTag, libraryTag, NEW_P5, OLD_P5, p5Tag } from './page.ts';
import { ready } from './plain-shapes.ts';

const cdn = true;
const lines = (statements) => statements.map((statement) => `  ${statement}\n`).join('');

/** A global sketch, from the statements of each part. */
const sketch = ({ top, preload, setup, draw = [], shows }) =>
  [
    top && `${top}\n`,
    preload && `function preload() {\n${lines(preload)}}\n`,
    `function setup() {\n${lines(setup)}}\n`,
    `function draw() {\n${lines(['background(220);', ...draw, ready(shows)])}}`,
  ]
    .filter(Boolean)
    .join('\n');

const CANVAS = 'createCanvas(200, 200);';
const COLLIDE = libraryTag('collide2d', 'p5.collide2d@0.7.3/p5.collide2d.min.js');

export const LIBRARY_SHAPES = [
  {
    name: 'old p5.sound',
    tags: [
      p5Tag(OLD_P5, { cdn }),
      libraryTag('p5.sound', `p5@${OLD_P5}/lib/addons/p5.sound.min.js`, { cdn }),
      fileTag(
        'sketch.js',
        sketch({
          top: 'let song;',
          preload: ["song = loadSound('assets/silence.wav');"],
          setup: [CANVAS, 'song.setVolume(0.5);'],
          draw: ["text('click to play', 20, 20);"],
          shows: 'width, song.duration() > 0',
        }),
      ),
    ],
    inHead: 2,
    prints: 'ready 200 true',
  },
  {
    name: 'new p5.sound',
    tags: [
      p5Tag(NEW_P5),
      libraryTag('p5.sound', 'p5.sound@0.4.1/dist/p5.sound.min.js'),
      fileTag(
        'sketch.js',
        sketch({
          top: 'let osc;',
          setup: [CANVAS, "osc = new p5.Oscillator('sine');", 'osc.freq(330);'],
          draw: ['circle(mouseX, mouseY, 20);'],
          shows: 'width, typeof osc.start',
        }),
      ),
    ],
    inHead: 2,
    prints: 'ready 200 function',
  },
  {
    name: 'matter.js',
    tags: [
      p5Tag(OLD_P5, { cdn }),
      libraryTag('matter', 'matter-js@0.20.0/build/matter.min.js', { cdn }),
      fileTag(
        'crate.js',
        `const { Engine, Bodies, Composite } = Matter;

class Crate {
  constructor(world) {
    this.body = Bodies.rectangle(100, 20, 20, 20);
    Composite.add(world, this.body);
  }
}`,
      ),
      fileTag(
        'sketch.js',
        sketch({
          top: 'let engine, crate;',
          setup: [CANVAS, 'engine = Engine.create();', 'crate = new Crate(engine.world);'],
          draw: ['Engine.update(engine);', 'square(crate.body.position.x, crate.body.position.y, 20);'],
          shows: 'crate.body.position.y > 20',
        }),
      ),
    ],
    inHead: 2,
    prints: 'ready true',
  },
  {
    name: 'Tone',
    tags: [
      p5Tag(NEW_P5, { cdn }),
      libraryTag('Tone', 'tone@14.7.77/build/Tone.js', { cdn }),
      fileTag(
        'synth.js',
        sketch({
          top: 'const synth = new Tone.Synth().toDestination();',
          setup: [CANVAS, 'textAlign(CENTER);'],
          draw: ["text('press a key', 100, 100);"],
          shows: 'width, synth.name',
        }),
      ),
    ],
    inHead: 2,
    prints: 'ready 200 Synth',
  },
  {
    name: 'collide2d, inline',
    tags: [
      p5Tag('1.9.4'),
      COLLIDE,
      inlineTag(
        sketch({
          top: 'let hit = false;',
          setup: [CANVAS, 'strokeWeight(2);'],
          draw: ['hit = collideRectCircle(0, 0, 50, 50, 40, 40, 20);', 'rect(0, 0, 50, 50);'],
          shows: 'width, hit',
        }),
      ),
    ],
    inHead: 2,
    prints: 'ready 200 true',
  },
  {
    name: 'grain and gradient',
    tags: [
      p5Tag(OLD_P5),
      libraryTag('fillGradient', 'p5.fillgradient@0.2.0/dist/p5.fillGradient.min.js'),
      libraryTag('grain', 'p5.grain@0.8.0/dist/p5.grain.min.js'),
      fileTag(
        'sketch.js',
        sketch({
          setup: ['createCanvas(60, 60);', 'p5grain.setup();'],
          draw: [
            "fillGradient('linear', { from: [0, 0], to: [60, 60], steps: ['red', 'blue'] });",
            'rect(5, 5, 50, 50);',
            'applyMonochromaticGrain(30);',
          ],
          shows: 'width',
        }),
      ),
    ],
    prints: 'ready 60',
  },
  {
    name: 'easycam',
    tags: [
      p5Tag(OLD_P5, { cdn }),
      libraryTag('easycam', 'p5.easycam@1.2.3/p5.easycam.min.js'),
      fileTag(
        'sketch.js',
        sketch({
          top: 'let cam;',
          setup: ['createCanvas(120, 120, WEBGL);', 'cam = createEasyCam();'],
          draw: ['box(40);'],
          shows: 'width, cam.getDistance() > 0',
        }),
      ),
    ],
    prints: 'ready 120 true',
  },
  {
    name: 'SVG renderer',
    tags: [
      p5Tag('1.9.4', { cdn }),
      libraryTag('p5.js-svg', 'p5.js-svg@1.6.0/dist/p5.svg.js', { cdn }),
      fileTag(
        'plot.js',
        sketch({
          setup: ['createCanvas(200, 200, SVG);', 'noFill();'],
          draw: ['circle(100, 100, 80);'],
          shows: "document.querySelectorAll('svg').length > 0",
        }),
      ),
    ],
    inHead: 2,
    prints: 'ready true',
  },
  {
    name: 'createloop',
    tags: [
      p5Tag('1.9.4', { cdn }),
      libraryTag('createloop', 'p5.createloop@0.2.8/dist/p5.createloop.js', { cdn }),
      fileTag(
        'sketch.js',
        sketch({
          setup: [CANVAS, 'frameRate(30);', 'createLoop({ duration: 3 });'],
          draw: ['circle(100 + 50 * cos(animLoop.theta), 100, 20);'],
          shows: 'width, typeof animLoop.progress',
        }),
      ),
    ],
    prints: 'ready 200 number',
  },
  {
    name: 'capture',
    tags: [
      p5Tag(NEW_P5, { cdn }),
      libraryTag('capture', 'p5.capture@1.6.0/dist/p5.capture.umd.js', { cdn }),
      fileTag(
        'sketch.js',
        sketch({
          top: "P5Capture.setDefaultOptions({ format: 'gif' });",
          setup: [CANVAS, 'rectMode(CENTER);'],
          draw: ['square(100, 100, frameCount % 100);'],
          shows: 'width, P5Capture.getInstance().state',
        }),
      ),
    ],
    inHead: 2,
    prints: 'ready 200 idle',
  },
  {
    name: 'two plain libraries',
    tags: [
      libraryTag('chroma', 'chroma-js@2.4.2/chroma.min.js', { cdn }),
      libraryTag('dat.gui', 'dat.gui@0.7.9/build/dat.gui.min.js'),
      p5Tag('2.1.2', { cdn }),
      fileTag('palette.js', "const palette = chroma.scale(['red', 'blue']).colors(5);"),
      fileTag(
        'sketch.js',
        sketch({
          top: 'const settings = { size: 30 };',
          setup: [CANVAS, "new dat.GUI().add(settings, 'size', 5, 80);"],
          draw: ['fill(palette[2]);', 'circle(100, 100, settings.size);'],
          shows: 'width, palette.length',
        }),
      ),
    ],
    inHead: 3,
    prints: 'ready 200 5',
  },
  {
    name: 'instance with an addon',
    tags: [
      p5Tag(OLD_P5, { cdn }),
      { ...COLLIDE, cdn },
      fileTag(
        'game.js',
        `new p5(function (s) {
  s.setup = function () {
    s.createCanvas(150, 150);
  };

  s.draw = function () {
    const hit = s.collidePointRect(5, 5, 0, 0, 20, 20);
    s.background(hit ? 'red' : 'white');
    ${ready('s.width, hit', 's.')}
  };
});`,
      ),
    ],
    inHead: 2,
    prints: 'ready 150 true',
  },
  {
    name: "a teacher's addon",
    tags: [
      p5Tag(NEW_P5),
      fileTag(
        'p5.grid.js',
        `p5.registerAddon((p5, fn) => {
  fn.drawGrid = function (step) {
    for (let x = 0; x < this.width; x += step) this.line(x, 0, x, this.height);
  };
});`,
      ),
      fileTag(
        'sketch.js',
        sketch({ setup: [CANVAS, 'stroke(150);'], draw: ['drawGrid(20);'], shows: 'width' }),
      ),
    ],
    prints: 'ready 200',
  },
];
