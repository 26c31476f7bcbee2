// Pages on which a name is missing.
import { DRAW, moduleTag, NEW_SOUND, OLD_SOUND, page, SETUP, V1, V14, V2 } from './page.ts';

const BALL = 'class Ball { constructor() { this.x = 5; } }\n';

export const NAME_PAGES = {
  'class-in-later-script': {
    files: page(V1, {
      'sketch.js': `let ball = new Ball();\n${SETUP}function draw() { circle(ball.x, 5, 5); }`,
      'ball.js': BALL,
    }),
    is: 'error script-failed',
    says: [
      'Ball comes from ball.js',
      'Then draw threw',
      'Move the script tag of sketch.js below that of ball.js',
    ],
  },
  'class-in-broken-script': {
    files: page(V2, {
      'ball.js': 'class Ball {\n  move() { this.x += 1;\n}\n',
      'sketch.js': `function setup() { new Ball(); }\n${DRAW}`,
    }),
    is: 'error script-failed',
    says: [
      'The script ball.js',
      'SyntaxError',
      'Then setup threw (sketch.js:1): ReferenceError: Ball is not defined',
    ],
  },
  'class-in-missing-script': {
    files: page([V1, 'Ball.js'], `function setup() { new Ball(); }\n${DRAW}`),
    is: 'error script-failed',
    says: ['Ball.js did not load', 'Then setup threw'],
  },
  'typo-beside-blocked-tracker': {
    files: page(
      [V1, '{{other}}/tracker.js'],
      `function setup() { createCanvas(9, 9); elipse(1, 1, 1); }\n${DRAW}`,
    ),
    is: 'error stage-error',
    says: ['Write ellipse in place of elipse'],
  },
  'class-in-a-module': {
    files: page([V1, moduleTag('ball.js')], {
      'ball.js': BALL,
      'sketch.js': `function setup() { new Ball(); }\n${DRAW}`,
    }),
    is: 'error stage-error',
    says: ['Ball is declared in a module (ball.js:1)', 'window.Ball = Ball'],
  },
  'variable-local-to-setup': {
    files: page(V2, 'function setup() {\n  let size = 20;\n}\nfunction draw() { circle(1, 1, size); }'),
    is: 'error stage-error',
    says: ['size is declared inside setup (sketch.js:2)', 'Write let size; at the top'],
  },
  'variable-declared-again': {
    files: page(
      V1,
      "let cat;\nfunction preload() {\n  let cat = loadImage('pixel.png');\n}\nfunction draw() { image(cat, 0, 0); }",
    ),
    is: 'error stage-error',
    says: ['sketch.js:3 declares a second cat', 'Take let off'],
  },
  'variable-hides-function': {
    files: page(V1, "let text = 'hi';\nfunction setup() { text(text, 5, 5); }"),
    is: 'error stage-error',
    says: ["The variable text (sketch.js:1) hides p5's function"],
  },
  'bare-name-in-instance-mode': {
    files: page(V2, 'new p5((s) => { s.setup = () => s.circle(width / 2, 1, 1); });'),
    is: 'error stage-error',
    says: ['write s.width'],
  },
  'top-level-constructor': {
    files: page(
      V2,
      `class Dot { constructor() { this.at = createVector(1, 1); } }\nconst dots = [new Dot()];\n${SETUP}function draw() { dots.length; }`,
    ),
    is: 'error script-failed',
    says: ['createVector belongs to p5', 'Move line 2 into setup', 'dots = [new Dot()];'],
  },
  'top-level-width-inline': {
    files: page([V1, `<script>\nvar x = windowWidth / 2;\n${SETUP}${DRAW}</script>`], {}),
    is: 'warning script-failed',
    says: ['(index.html:3)', 'windowWidth belongs to p5'],
  },
  'top-level-load': {
    files: page(
      [V1, OLD_SOUND],
      `let song = loadSound('silence.wav');\nfunction setup() { song.setVolume(1); }`,
    ),
    is: 'error script-failed',
    says: ['loadSound belongs to p5.sound', 'Move line 1 into preload'],
  },
  'join-on-2x': {
    files: page(V2, "function setup() { text(join(['a', 'b'], ' '), 5, 5); }"),
    is: 'error stage-error',
    says: ['join is in p5 1.x'],
  },
  'newer-function-on-1.4': {
    files: page(V14, 'new p5((p) => { p.setup = () => { p.createCanvas(9, 9); p.beginClip(); }; });'),
    is: 'error stage-error',
    says: ['beginClip is in p5 1.8 and later', 'Use p5 1.11.13'],
  },
  'oscillator-without-sound': {
    files: page(V1, 'function setup() { new p5.Oscillator(); }'),
    is: 'error stage-error',
    says: ['p5.Oscillator belongs to the library p5.sound', 'p5@1.11.13/lib/addons/p5.sound.min.js'],
  },
  'old-sound-class-on-new-sound': {
    files: page([V2, NEW_SOUND], 'function setup() { new p5.SoundRecorder(); }'),
    is: 'error stage-error',
    says: ['p5.SoundRecorder is in p5.sound 1.11.13, and not in the release'],
  },
  'matter-absent': {
    files: page(V2, `const { Engine } = Matter;\nfunction setup() { Engine.create(); }`),
    is: 'error script-failed',
    says: ['Matter belongs to the library', 'Then setup threw'],
  },
  'own-function-misspelt': {
    files: page(V1, 'function drawFlower() {}\nfunction draw() { drawflower(); }'),
    is: 'error stage-error',
    says: ['Write drawFlower in place of drawflower'],
  },
  'stage-misspelt-and-passed-on': {
    files: page([V1, moduleTag('sketch.js')], 'function setUp() {}\nwindow.setup = setup;'),
    is: 'error script-failed',
    says: ['Write setup in place of setUp (sketch.js:1)', 'function setup() {}'],
  },
  'nothing-defines-it': {
    files: page(V1, 'function setup() { makeGarden(); }'),
    is: 'error stage-error',
    says: ['Nothing on this page defines makeGarden'],
  },
  'sketch-above-p5': {
    files: page(['sketch.js', V2], `const up = new p5.Vector(0, 1);\nfunction setup() { up.copy(); }`),
    is: 'error loaded-before-p5',
    says: ['Move the script tag of sketch.js below', 'Then setup threw'],
  },
  'addon-needs-global-p5': {
    files: page(moduleTag('main.js'), {
      'main.js': `import p5 from '/npm/p5/lib/p5.esm.min.js';\nimport '${NEW_SOUND}';\nnew p5((p) => { p.draw = () => {}; });`,
    }),
    is: 'error script-failed',
    says: ['p5.sound looks for a global p5', 'window.p5 = p5'],
  },
  'addon-given-global-p5': {
    files: page(moduleTag('main.js'), {
      'main.js': `import p5 from '/npm/p5/lib/p5.esm.min.js';\nwindow.p5 = p5;\nawait import('${NEW_SOUND}');\nnew p5((p) => { p.setup = () => p.loadSound('silence.wav'); p.draw = () => {}; });`,
    }),
  },
  'hook-member-not-global': {
    files: page(V2, {
      'p5.tide.js':
        'p5.registerAddon((p5, fn, on) => { on.presetup = function () { this.tide = { level: 4 }; }; });',
      'sketch.js': 'function setup() { circle(1, 1, tide.level); }',
    }),
    is: 'error stage-error',
    says: ['p5.tide puts tide on the sketch in its presetup hook', 'p5.instance.tide'],
  },
  'hook-member-through-instance': {
    files: page(V2, {
      'p5.tide.js':
        'p5.registerAddon((p5, fn, on) => { on.presetup = function () { this.tide = { level: 4 }; }; });',
      'sketch.js': `function setup() { circle(1, 1, p5.instance.tide.level); }\n${DRAW}`,
    }),
  },
  'hook-that-never-ran': {
    files: page(V2, {
      'p5.tide.js': 'p5.registerAddon((p5, fn, on) => { on.preSetup = function () { window.tide = 4; }; });',
      'sketch.js': 'function setup() { circle(1, 1, tide); }',
    }),
    is: 'error unknown-hook',
    says: ['preSetup', 'Then setup threw'],
  },
};
