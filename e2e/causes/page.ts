// How the pages of this folder are written. `is` is the one error or warning that a page must get, `says` is what
// that holds, and a page without `is` must get none.
import { html, P5 } from '../support/site.ts';

export const [V1, V14, V2] = [P5['1.11.13 minified'], P5['1.4.2'], P5['2.4.0 minified']];
export const OLD_SOUND = '/npm/p5-1.11/lib/addons/p5.sound.min.js';
export const NEW_SOUND = '/npm/p5.sound/dist/p5.sound.min.js';

export const SETUP = 'function setup() { createCanvas(40, 40); }\n';
export const DRAW = 'function draw() { background(200); }\n';

/** A tag for each of `tags`, then for each script that none of them names. Code by itself is sketch.js. */
export function page(tags, scripts, others = {}) {
  const files = typeof scripts === 'string' ? { 'sketch.js': scripts } : scripts;
  const listed = [tags].flat();
  const rest = Object.keys(files).filter((name) => !listed.some((tag) => tag.includes(name)));
  return { 'index.html': html(...listed, ...rest), ...files, ...others };
}

export const moduleTag = (name) => `<script type="module" src="${name}"></script>`;
