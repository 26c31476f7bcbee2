// The builds that the table of names describes. docs/names.md says how to add one.

/** The last of each minor line. After 1.11.5, an init hook of a global sketch gets the window as `this`. */
export const RELEASES = [
  ...['1.0.0', '1.1.9', '1.2.0', '1.3.1', '1.4.2', '1.5.0', '1.6.0', '1.7.0', '1.8.0', '1.9.4', '1.10.0'],
  ...['1.11.5', '1.11.13', '2.0.5', '2.1.2', '2.2.3', '2.3.4', '2.4.0'],
];

const OSCILLATOR = { setup: "it = new p5.Oscillator('sine'); it.freq(220); new p5.FFT();", works: 'it' };
const SYNTH = { setup: 'it = new Tone.Synth().toDestination();', works: 'it.volume' };
const BRUSH = {
  renderer: 'WEBGL',
  // Its strokes reach the canvas after draw.
  draw: `brush.set('marker', 'red', 2); brush.line(-20, -20, 20, -10);
    setTimeout(() => { loadPixels(); it ||= pixels.some((red, at) => at % 4 === 0 && red > pixels[at + 1] + 20); });`,
  works: 'it',
};

/**
 * `build` is `package@version/file`. The rest of an entry is its smoke sketch: `setup` and `draw` are statements, which
 * share the variable `it`, and `works` has to be true after a few frames. Of one library, the newest comes first.
 */
export const LIBRARIES = [
  { name: 'p5.sound', build: 'p5.sound@0.4.1/dist/p5.sound.min.js', ...OSCILLATOR },
  { name: 'p5.sound', build: 'p5@1.11.13/lib/addons/p5.sound.min.js', ...OSCILLATOR },
  {
    name: 'p5play',
    build: 'p5play@3.35.5/p5play.js',
    otherFileNames: ['p5.play'],
    needs: ['planck'],
    setup: 'it = new Sprite(20, 20, 10, 10); it.vel.x = 1;',
    works: 'allSprites.length === 1 && it.x > 20',
  },
  {
    name: 'planck',
    build: 'p5play@3.35.5/planck.min.js',
    setup: 'it = new planck.World();',
    draw: 'it.step(1 / 60);',
    works: 'it.getBodyCount() === 0',
  },
  // Their models are on the web, so only the library itself is tried.
  { name: 'ml5', build: 'ml5@1.4.0/dist/ml5.min.js', works: 'ml5.bodyPose' },
  { name: 'ml5', build: 'ml5@0.12.2/dist/ml5.min.js', works: 'ml5.KNNClassifier().getNumLabels() === 0' },
  { name: 'Tone', build: 'tone@15.5.44/build/Tone.js', ...SYNTH },
  { name: 'Tone', build: 'tone@14.7.77/build/Tone.js', ...SYNTH },
  {
    name: 'matter.js',
    build: 'matter-js@0.20.0/build/matter.min.js',
    setup: 'it = Matter.Engine.create();',
    draw: 'Matter.Engine.update(it);',
    works: 'it.timing.timestamp > 0',
  },
  {
    name: 'p5.capture',
    build: 'p5.capture@1.6.0/dist/p5.capture.umd.js',
    works: "P5Capture.getInstance().state === 'idle' && document.querySelector('.p5c-container')",
  },
  { name: 'p5.brush', build: 'p5.brush@2.2.2/dist/p5.brush.js', ...BRUSH },
  { name: 'p5.brush', build: 'p5.brush@1.1.4/dist/p5.brush.js', ...BRUSH },
  {
    name: 'p5.js-svg',
    build: 'p5.js-svg@1.6.0/dist/p5.svg.js',
    renderer: 'SVG',
    works: "document.querySelector('svg path')",
  },
  {
    name: 'p5.createloop',
    build: 'p5.createloop@0.2.8/dist/p5.createloop.js',
    setup: 'createLoop({ duration: 1 });',
    works: 'animLoop.progress > 0',
  },
  {
    name: 'p5.easycam',
    build: 'p5.easycam@1.2.3/p5.easycam.min.js',
    renderer: 'WEBGL',
    setup: 'it = createEasyCam();',
    works: 'it.getDistance() > 0',
  },
  {
    name: 'p5.grain',
    build: 'p5.grain@0.8.0/dist/p5.grain.min.js',
    setup: 'p5grain.setup();',
    draw: 'applyMonochromaticGrain(40);',
  },
  {
    name: 'p5.fillgradient',
    build: 'p5.fillgradient@0.2.0/dist/p5.fillGradient.min.js',
    draw: "fillGradient('linear', { from: [0, 0], to: [50, 50], steps: ['red', 'blue'] });",
    works: 'drawingContext.fillStyle',
  },
  {
    name: 'p5.collide2d',
    build: 'p5.collide2d@0.7.3/p5.collide2d.min.js',
    works: 'collideRectCircle(0, 0, 10, 10, 5, 5, 4)',
  },
  {
    name: 'p5.flex',
    build: 'p5.flex@0.2.0/src/p5.flex.min.js',
    setup: 'flex();',
  },
  {
    name: 'p5.plotsvg',
    build: 'p5.plotsvg@0.1.8/lib/p5.plotSvg.js',
    setup: 'beginRecordSVG(window, null); line(0, 0, 9, 9); it = endRecordSVG();',
    works: "it.includes('<line')",
  },
  {
    name: 'quicksettings',
    build: 'quicksettings@3.0.1/quicksettings.min.js',
    setup: "it = QuickSettings.create(0, 0, 'a').addRange('size', 0, 9, 3, 1);",
    works: "it.getValue('size') === 3",
  },
  {
    name: 'dat.gui',
    build: 'dat.gui@0.7.9/build/dat.gui.min.js',
    setup: "it = new dat.GUI().add({ size: 3 }, 'size');",
    works: 'it.getValue() === 3',
  },
  {
    name: 'lil-gui',
    build: 'lil-gui@0.21.0/dist/lil-gui.umd.min.js',
    setup: "it = new lil.GUI().add({ size: 3 }, 'size');",
    works: 'it.getValue() === 3',
  },
  { name: 'RiTa', build: 'rita@3.2.16/dist/rita.min.js', works: "RiTa.pluralize('cat') === 'cats'" },
  {
    name: 'chroma.js',
    // From 3.0 the script ends in .cjs, which a server may not send as JavaScript.
    build: 'chroma-js@2.4.2/chroma.min.js',
    works: "chroma('red').hex() === '#ff0000'",
  },
  {
    name: 'GSAP',
    build: 'gsap@3.15.1/dist/gsap.min.js',
    setup: 'it = { x: 0 }; gsap.to(it, { x: 9 }).progress(1);',
    works: 'it.x === 9',
  },
  {
    name: 'WebMidi',
    build: 'webmidi@3.3.1/dist/iife/webmidi.iife.min.js',
    works: 'WebMidi.enabled === false',
  },
];
