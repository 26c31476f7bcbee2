// Runs a proposal on a few files, for tests.
import { applyEdits } from '../edit.ts';
import { codeChange } from './code-change.ts';

const ORIGIN = 'http://127.0.0.1/';
export const P5_NAMES = new Set(
  `loadImage loadJSON loadStrings loadTable loadXML loadBytes loadFont loadModel loadShader loadSound loadPixels
  createCanvas createVector createImage createButton createGraphics background fill image text color random floor min
  map width height windowWidth windowHeight PI TWO_PI redraw noLoop print frameCount key`.split(/\s+/),
);

/** `sources` is sketch.js, or files by name. Gives the changed files in the same form, or `{ declined }`. */
export function rewritten(proposal, sources, api = 2) {
  const named = typeof sources === 'string' ? { 'sketch.js': sources } : sources;
  const tags = Object.keys(named).map((name) => `<script src="${name}"></script>`);
  const files = Object.entries({ 'index.html': tags.join('\n'), ...named }).map(([path, text]) => ({
    url: ORIGIN + path,
    path,
    text,
  }));
  const url = ORIGIN + (proposal.file ?? 'sketch.js');
  const change = codeChange({ ...proposal, url }, files, { api, p5Names: P5_NAMES });
  if ('declined' in change) return change;
  const changed = applyEdits(files, change.edits).filter((file, index) => file !== files[index]);
  return typeof sources === 'string'
    ? changed[0].text
    : Object.fromEntries(changed.map(({ path, text }) => [path, text]));
}

/** A block of code in a test, without the test's indentation. */
export function code(strings) {
  const lines = strings.raw[0].split('\n').slice(1, -1);
  const indent = Math.min(...lines.filter(Boolean).map((line) => line.search(/\S/)));
  return `${lines.map((line) => line.slice(indent)).join('\n')}\n`;
}
