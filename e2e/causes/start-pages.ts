// Pages on which no sketch starts, or a stage does not run exactly once.
import { P5 } from '../support/site.ts';
import { DRAW, moduleTag, page, SETUP, V1, V14, V2 } from './page.ts';

const shim = (more = '') =>
  `p5.registerAddon((p5, fn, on) => { ${more} on.presetup = async function () { await (this._isGlobal ? window : this).preload?.(); }; });`;

export const START_PAGES = {
  'no-tag-for-the-sketch': {
    files: page(V1, {}),
    is: 'error no-sketch',
    says: ['none of the scripts', 'Add a script tag'],
  },
  'no-tag-for-p5': {
    files: page([], { 'p5.glow.js': 'p5.prototype.glow = () => {};', 'sketch.js': SETUP }),
    is: 'error no-p5',
    says: ['Then the script p5.glow.js stopped'],
  },
  'stages-in-a-module': {
    files: page([V2, moduleTag('sketch.js')], `${SETUP}${DRAW}function mousePressed() {}`),
    is: 'error stage-unseen',
    says: ['p5 cannot see setup and draw (sketch.js:1)', 'is a module', 'mousePressed'],
  },
  'setup-as-const': {
    files: page(V1, `const setup = () => createCanvas(40, 40);\n${DRAW}`),
    is: 'warning stage-unseen',
    says: ['p5 cannot see setup', 'const does not put'],
  },
  'draw-inside-setup': {
    files: page(
      V1,
      'function setup() {\n  createCanvas(40, 40);\n\nfunction draw() {\n  background(0);\n}\n}',
    ),
    is: 'warning stage-unseen',
    says: ['p5 cannot see draw (sketch.js:4)', 'draw is inside setup'],
  },
  'setup-capitalised': {
    files: page(V2, 'function Setup() { createCanvas(40, 40); }'),
    is: 'error stage-unseen',
    says: ['Write setup in place of Setup'],
  },
  'preload-misspelt-in-instance': {
    files: page(
      V1,
      "new p5((p) => {\n  let cat;\n  p.prelaod = () => { cat = p.loadImage('pixel.png'); };\n  p.draw = () => p.image(cat, 0, 0);\n});",
    ),
    is: 'error stage-unseen',
    says: ['prelaod (sketch.js:3)', 'Then draw threw'],
  },
  'preload-written-twice': {
    files: page(V1, {
      'cat.js': "let cat;\nfunction preload() { cat = loadImage('pixel.png'); }",
      'sketch.js': 'function preload() {}\nfunction draw() { image(cat, 0, 0); }',
    }),
    is: 'error stage-unseen',
    says: ['a preload function at cat.js:2 and at sketch.js:1', 'Then draw threw'],
  },
  'p5-only-for-its-vectors': { files: page(V1, 'document.title = new p5.Vector(3, 4).mag();') },
  'refused-for-its-preload': {
    files: page(P5['2.0.5'], 'new p5((p) => { p.preload = () => {}; p.draw = () => {}; });'),
    is: 'error preload-ignored',
    says: ['will not start a sketch that has one'],
  },
  'element-below-the-script': {
    files: page(
      [V1, 'sketch.js', '<p id="label">Hi</p>'],
      `const label = document.getElementById('label');\nconst words = label.innerText;\nfunction draw() { text(words, 5, 5); }`,
    ),
    is: 'error script-failed',
    says: ['only the elements above its tag', 'end of the body'],
  },
  'other-words-than-stages': {
    files: page(
      [V1, '<button onclick="setUp()">Again</button>'],
      'function setup() {}\nfunction drag() {}\nfunction draw2() {}\nfunction reload() {}\nfunction setUp() {}',
    ),
  },
  'instance-never-made': {
    files: page(V2, 'const sketch = (p) => {\n  p.setup = () => p.createCanvas(9, 9);\n};'),
    is: 'error no-sketch',
    says: ['sketch.js:2', 'Write new p5(sketch)'],
  },
  'instance-made-at-a-click': {
    files: page(
      [V2, '<button onclick="new p5(sketch)">Go</button>'],
      'const sketch = (p) => {\n  p.setup = () => p.createCanvas(9, 9);\n};',
    ),
  },
  'tag-with-a-wrong-type': {
    files: page([V1, '<script type="text/p5" src="sketch.js"></script>'], SETUP),
    is: 'error no-sketch',
    says: ['type="text/p5" (index.html:2)'],
  },
  'import-without-module': {
    files: page(V2, `import { shade } from './shade.js';\n${SETUP}`),
    is: 'error script-failed',
    says: ['written as a module', 'type="module"'],
  },
  'name-declared-in-two-files': {
    files: page(V1, { 'ball.js': 'let speed = 1;', 'sketch.js': `\nlet speed = 2;\n${SETUP}` }),
    is: 'error script-failed',
    says: ['speed is declared at ball.js:1 and at sketch.js:2'],
  },
  'web-page-for-a-script': {
    files: page([V1, 'js/sketch.js'], {}, { 'js/sketch.js': '<!doctype html><title>Home</title>' }),
    is: 'error script-failed',
    says: ['sent a web page in place of sketch.js'],
  },
  'throw-in-an-imported-module': {
    files: page(
      [V1, moduleTag('main.js')],
      { 'main.js': "import './config.js';\nwindow.setup = () => {};" },
      { 'config.js': "\nthrow 'No key';" },
    ),
    is: 'error script-failed',
    says: ['main.js', 'No key', 'one that it imports'],
  },
  'preload-by-two-addons': {
    files: page(V2, {
      'p5.old.js': shim(),
      'p5.glyphs.js': shim('fn.glyphs = () => 1;'),
      'sketch.js': 'new p5((p) => { p.preload = () => {}; p.draw = () => {}; });',
    }),
    is: 'warning ran-twice',
    says: ['preload ran twice: called first by p5.old (p5.old.js:1), then by p5.glyphs'],
  },
  'p5-beside-q5': {
    files: page([V1, 'q5.min.js'], SETUP + DRAW, { 'q5.min.js': { published: 'q5@3.9.4/q5.min.js' } }),
    is: 'warning ran-twice',
    says: ['setup ran twice', 'by p5', 'q5'],
  },
  'two-global-sketches': {
    files: page(V1, `${SETUP}${DRAW}new p5();\nnew p5();`),
    is: 'warning ran-twice',
    says: ['two sketches'],
  },
  'setup-again-on-1.4': {
    files: page(V14, {
      'p5.later.js':
        'p5.prototype.later = function () { this._incrementPreload(); setTimeout(() => this._decrementPreload()); };',
      'sketch.js': `function preload() {}\n${SETUP}function draw() { if (frameCount === 2) later(); }`,
    }),
    is: 'warning ran-twice',
    says: ['setup ran twice', 'p5, set off by p5.later'],
  },
  'setup-called-by-the-sketch': {
    files: page(V2, `${SETUP}function draw() { if (frameCount === 2) setup(); }`),
  },
  'setup-waits-at-the-end': {
    files: page(V2, `async function setup() { await loadJSON('data.json?gate=shut'); }\n${DRAW}`),
    is: 'warning stalled',
    says: ['When the recording ended, setup was still waiting for loadJSON'],
  },
};
