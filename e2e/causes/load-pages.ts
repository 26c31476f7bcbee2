// Pages whose files fail, are the wrong ones, or are used too soon.
import { DRAW, OLD_SOUND, page, SETUP, V1, V14, V2 } from './page.ts';

const WEB_PAGE = { body: '<!doctype html><title>Home</title>', type: 'text/html' };

export const LOAD_PAGES = {
  'callback-throws-in-preload': {
    files: page(
      V1,
      "function preload() {\n  loadImage('pixel.png', (cat) => cat.size.toFixed());\n}\nfunction setup() {}",
    ),
    is: 'error uncaught-error',
    says: ["The callback of loadImage('pixel.png') threw an error (sketch.js:2)", 'stays on "Loading..."'],
  },
  'callback-ahead-of-setup': {
    files: page(
      V1,
      "let button;\nfunction preload() { loadJSON('data.json', () => button.html('Go')); }\nfunction setup() { button = createButton('Wait'); }",
    ),
    is: 'error uncaught-error',
    says: ['button gets its value in setup, which had not run yet'],
  },
  'callback-throws-on-2x': {
    files: page(
      V2,
      `async function setup() {\n  await loadJSON('data.json', (data) => data.rows.length);\n}\n${DRAW}`,
    ),
    is: 'error stage-error',
    says: ['(sketch.js:2)', 'TypeError'],
  },
  'table-cannot-be-read': {
    files: page(V1, "function preload() { loadTable('rows.csv', 'csv'); }\nfunction setup() {}", {
      'rows.csv': 'a,"b\n',
    }),
    is: 'error load-failed',
    says: ["loadTable('rows.csv') (sketch.js:1) arrived, and p5 could not read it", 'Unclosed quote'],
  },
  'gif-cannot-be-read': {
    files: page(V1, "function preload() { loadImage('cat.gif'); }\nfunction setup() {}", {
      'cat.gif': { body: 'not a picture', type: 'image/gif' },
    }),
    is: 'error load-failed',
    says: ['arrived, and p5 could not read it'],
  },
  'web-page-for-json': {
    files: page(V2, "async function setup() { await loadJSON('rows.json'); }", { 'rows.json': WEB_PAGE }),
    is: 'error load-failed',
    says: ['sent a web page in place of the file'],
  },
  'web-page-for-text': {
    files: page(V1, `function preload() { loadStrings('poem.txt'); }\n${DRAW}`, { 'poem.txt': WEB_PAGE }),
    is: 'warning wrong-content',
    says: ['sent a web page in place of the file'],
  },
  'style-sheet-for-a-font': {
    files: page(V1, "function preload() { loadFont('family?name=Demo'); }\nfunction setup() {}", {
      family: { body: '@font-face {}', type: 'text/css' },
    }),
    is: 'error load-failed',
    says: ['sent a style sheet'],
  },
  'failures-that-are-handled': {
    files: page(
      V1,
      `function setup() {
      loadImage('a.png', undefined, () => {}); loadFont('a.ttf', null, () => {});
      loadModel('a.obj', { failureCallback() {} }); loadJSON('a.json', () => {}, () => {});
      createImg('a.png', '').elt.onerror = () => {}; createImg('pixel.png', ''); createAudio(['a.ogg', 'silence.wav']);
    }\n${DRAW}`,
    ),
  },
  'json-takes-its-callbacks-in-order': {
    files: page(V1, `function setup() { loadJSON('a.json', undefined, () => {}); }\n${DRAW}`),
    is: 'warning load-failed',
    says: ['answered 404'],
  },
  'video-missing': {
    files: page(V2, `function setup() {\n  createVideo('film.mp4').hide();\n}\n${DRAW}`),
    is: 'warning load-failed',
    says: ["createVideo('film.mp4') (sketch.js:2) failed"],
  },
  'img-missing': {
    files: page(V1, `function preload() { createImg('cat.png', ''); }\n${DRAW}`),
    is: 'warning load-failed',
    says: ["createImg('cat.png')", 'answered 404'],
  },
  'read-in-preload': {
    files: page(
      V1,
      `let rows, count;\nfunction preload() {\n  rows = loadTable('lines.txt');\n  count = rows.getRowCount();\n}\n${DRAW}`,
    ),
    is: 'warning read-too-early',
    says: ['Line 4 uses rows', 'Use it in setup'],
  },
  'read-in-a-helper': {
    files: page(
      V1,
      "let data;\nfunction setup() {\n  data = loadJSON('data.json');\n  build();\n}\nfunction build() { data.rows.forEach(print); }",
    ),
    is: 'error read-too-early',
    says: ['Line 6 uses data', 'Then setup threw', 'function preload()'],
  },
  'read-in-the-only-frame': {
    files: page(
      V1,
      "let cat;\nfunction setup() { cat = loadImage('pixel.png?delay=300'); noLoop(); }\nfunction draw() { image(cat, 0, 0); }",
    ),
    is: 'warning read-too-early',
    says: ['Line 3 uses cat', 'only that one frame'],
  },
  'read-in-draw-and-thrown': {
    files: page(
      V1,
      "let data;\nfunction setup() { data = loadJSON('data.json?delay=500'); }\nfunction draw() { text(data.size.toFixed(), 5, 5); }",
    ),
    is: 'error stage-error',
    says: ["loadJSON('data.json?delay=500') (sketch.js:2) had not finished", 'function preload()'],
  },
  'reads-that-wait': {
    files: page(
      [V1, OLD_SOUND],
      `let cat, rows, song, all = [];
      function preload() { song = loadSound('silence.wav'); song.setVolume(0.5); all.push(loadImage('pixel.png')); all.length; }
      function setup() {
        cat = loadImage('pixel.png', () => cat.resize(2, 2)); all.push({ cat });
        rows = loadStrings('lines.txt');
      }
      function draw() { image(cat, 0, 0); if (rows.length) text(rows[0], 5, 5); }`,
    ),
  },
  'handler-ahead-of-its-file': {
    files: page(
      V14,
      `let words;
      function preload() { words = loadJSON('data.json?delay=600'); setTimeout(() => dispatchEvent(new MouseEvent('mousemove')), 50); }
      function mouseMoved() { words.size.toFixed(); }\n${SETUP}${DRAW}`,
    ),
    is: 'warning uncaught-error',
    says: ['mouseMoved ran while preload was still waiting for loadJSON', 'begin mouseMoved with'],
  },
  'redraw-then-read': {
    files: page(
      V2,
      `function setup() { noLoop(); }\n${DRAW}function keyPressed() {\n  redraw();\n  saveCanvas();\n}`,
    ),
    is: 'warning not-awaited',
    says: ['redraw() (sketch.js:4)', 'saveCanvas() on line 5', 'await redraw();'],
  },
  'redraw-by-itself': {
    files: page(V2, `function setup() { noLoop(); }\n${DRAW}function keyPressed() { redraw(); }`),
  },
  'webgl-text-without-a-font': {
    files: page(
      V2,
      "function setup() { createCanvas(20, 20, WEBGL); }\nfunction draw() { text('a', 0, 0); }",
    ),
    is: 'warning p5-warning',
    says: ['p5 warns (sketch.js:2)', 'font'],
  },
  'rejection-in-a-helper': {
    files: page(
      V2,
      `async function ask() {\n  const { rows } = await (await fetch('absent.json')).json();\n}\nfunction setup() { ask(); }\n${DRAW}`,
    ),
    is: 'warning uncaught-error',
    says: ['absent.json had failed'],
  },
  'opened-as-a-file': {
    files: page('p5.js', `function preload() { loadJSON('data.json'); }\n${SETUP}`, {
      'p5.js': { copyOf: V1 },
    }),
    host: 'file',
    is: 'error load-failed',
    says: ['opened as a file', 'local server'],
  },
  'insecure-origin': {
    files: page(V2, `async function setup() { await navigator.mediaDevices.getUserMedia({ video: true }); }`),
    host: 'insecure',
    is: 'error stage-error',
    says: ['plain http', 'https'],
  },
  'no-encoding': {
    files: page(V2, SETUP + DRAW),
    host: 'no-charset',
    is: 'error script-failed',
    says: ['p5.min.js', 'character encoding', '<meta charset="utf-8">'],
  },
};
