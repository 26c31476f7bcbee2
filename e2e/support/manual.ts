// What the code in the manual needs around it.
import { readFileSync } from 'node:fs';
import { fromRoot } from '../../scripts/paths.mjs';
import { EMPTY_SKETCH } from './pages.ts';
import { html, P5 } from './site.ts';

export const blocksIn = (text) => [...text.matchAll(/```(?:js|html)\n([^`]+)\n```/g)].map(([, code]) => code);

const IMAGE = readFileSync(fromRoot('extension/public/icons/16.png'));
export const FILES = {
  'cat.png': IMAGE,
  'dog.png': IMAGE,
  'art/cat0.png': IMAGE,
  'scores.json': '{ "best": 7 }',
  'map.json': '[1]',
  'api/top': '[2]',
  'poem.txt': 'moon',
  'p5.js': { copyOf: P5['1.11.13 minified'] },
  'p5.min.js': { copyOf: P5['1.11.13 minified'] },
  'sketch.js': EMPTY_SKETCH,
};

export const tags = (code, files) => ({ 'index.html': html(code, 'sketch.js'), ...files });
