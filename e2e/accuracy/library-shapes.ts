// Healthy pages with sound, and with libraries that know nothing of p5.
import { fileTag, libraryTag, NEW_P5, OLD_P5, p5Tag } from './page.ts';
import { CANVAS, sketch } from './sketches.ts';

const cdn = true;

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
];
