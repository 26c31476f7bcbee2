// What a repair costs, next to a plain check of the same page.
import { readFileSync } from 'node:fs';
import { fetchPackage } from '../../cli/npm-package.ts';
import { fromRoot } from '../../scripts/paths.mjs';
import { reports, run } from '../support/command.ts';
import { html, serveSite } from '../support/site.ts';
import { median, spread } from './statistics.ts';

const [V1, V2] = ['npm/p5@1.11.13/lib/p5.min.js', 'npm/p5@2.4.0/lib/p5.min.js'];
const SOUND = 'npm/p5@1.11.13/lib/addons/p5.sound.min.js';
const SETUP = 'function setup() { createCanvas(40, 40); }';
const SHOWS = `let tile;\nfunction preload() { tile = loadImage('pixel.png'); }\n${SETUP}\nfunction draw() { image(tile, 0, 0); }`;
const DRAWS = (code) => `${SETUP}\nfunction draw() { ${code} }`;
const addon = (body) => `p5.registerAddon((p5, fn, on) => { on.presetup = function () { ${body} }; });`;

const SHARED = {
  [V1]: readFileSync(fromRoot('node_modules/p5-1.11/lib/p5.min.js')),
  [V2]: readFileSync(fromRoot('node_modules/p5/lib/p5.min.js')),
  [SOUND]: readFileSync(fromRoot('node_modules/p5-1.11/lib/addons/p5.sound.min.js')),
  'p5.wind.js': addon('this.forces.push(1);'),
  'p5.physics.js': addon('this.forces = [];'),
};

/** The tags above the sketch's, and the sketch. */
const FAULTS = {
  'preload on 2.x': [[V2], SHOWS],
  'preload and the old p5.sound on 2.x': [[V2, SOUND], SHOWS],
  'a misspelt stage': [[V1], SHOWS.replace('preload', 'preLoad')],
  'a call at the top level': [[V1], `let shade = random(255);\n${DRAWS('background(shade);')}`],
  'a missing await': [
    [V2],
    "let tile;\nfunction setup() { tile = loadImage('pixel.png'); }\nfunction draw() { image(tile, 0, 0); }",
  ],
  'a function of 1.x on 2.x': [[V2], DRAWS('curveTightness(1);')],
  'a missing library': [[V1], `function preload() { loadSound('silence.wav'); }\n${DRAWS('')}`],
  'an addon above p5': [['p5.physics.js', V2], DRAWS('')],
  'two addons in the wrong order': [[V2, 'p5.wind.js', 'p5.physics.js'], DRAWS('')],
};

async function timed(args) {
  const start = performance.now();
  const [report] = reports(await run(['check', ...args, '--json']));
  return { ...report, took: performance.now() - start };
}

export async function repairs(_browser, report) {
  // So that no download is timed.
  await fetchPackage('p5', '1.11.13', ['lib/p5.min.js', 'lib/addons/p5.sound.min.js']);
  const results = [];
  for (const [fault, [tags, sketch]] of Object.entries(FAULTS)) {
    const site = await serveSite({
      ...SHARED,
      'index.html': html(...tags.map((tag) => `/${tag}`), 'sketch.js'),
      'sketch.js': sketch,
    });
    try {
      const plain = await timed([site.url]);
      const { repair, took } = await timed([site.url, '--repair']);
      results.push({ ...repair, ratio: took / plain.took, plain: plain.took });
      report(
        `repair of ${fault}`,
        `${repair.state}; reruns: ${repair.runs}; ${(took / plain.took).toFixed(2)}×`,
      );
    } finally {
      site.close();
    }
  }
  const each = (field) => results.map((result) => result[field]);
  report(
    'repairs verified',
    `${each('state').filter((state) => state === 'verified').length} of ${results.length}`,
  );
  report('reruns of a repair', spread(each('runs'), 0));
  report(
    'time of a repair, to a plain check',
    `${spread(each('ratio'))} of ${(median(each('plain')) / 1000).toFixed(1)} s`,
  );
}
