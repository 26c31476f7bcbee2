// Healthy pages with addons that extend p5.
import { fileTag, inlineTag, libraryTag, NEW_P5, OLD_P5, p5Tag } from './page.ts';
import { CANVAS, ready, sketch } from './sketches.ts';

const cdn = true;
const COLLIDE = libraryTag('collide2d', 'p5.collide2d@0.7.3/p5.collide2d.min.js');

export const ADDON_SHAPES = [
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
