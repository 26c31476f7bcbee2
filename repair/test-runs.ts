// Small pages and their recordings, for tests.
import { fold } from '../trace/fold.ts';
import { logOf } from '../trace/log/test-logs.ts';
import table from '../trace/names/table.json';
import { tagsOf } from './page/tags.ts';

export const SITE = 'http://site/';
export const names = table;
export const SKETCH = 'function setup() {}\nfunction draw() {}\n';

export const tag = (src) => `<script src="${src}"></script>`;
export const pageWith = (...sources) => `<!doctype html>\n${sources.map(tag).join('\n')}\n`;

export const filesWith = (page, scripts = { 'sketch.js': SKETCH }) => [
  { url: SITE, path: 'index.html', text: page },
  ...Object.entries(scripts).map(([path, text]) => ({ url: SITE + path, path, text })),
];

/** `addons` gives the members and hooks of each file, and `died` is a script that threw as it loaded. */
export function modelOf([page], { reached = 'running', addons = {}, died, events = [] } = {}) {
  let id = 10;
  const span = (fields, state = 'fulfilled') => [
    { type: 'span', id: ++id, ...fields },
    { type: 'span-end', span: id, state, reason: state === 'rejected' ? 'TypeError: no' : undefined },
  ];
  const scripts = tagsOf(page).flatMap(({ url, src }) => {
    const { adds, hooks = [] } = addons[src] ?? {};
    const script = span(
      { kind: 'script', name: 'script', detail: src && url, source: { url } },
      src && src === died ? 'rejected' : 'fulfilled',
    );
    const addon = ++id;
    const registration = [
      { type: 'addon', id: addon, runtime: 1, via: 'registerAddon', core: false },
      { type: 'addon-source', addon, source: { url }, evaluation: addon, inline: false },
      { type: 'members', addon, adds: adds?.map((path) => ({ path })), overrides: [] },
      ...hooks.map((stage) => ({ type: 'hook', id: ++id, addon, stage })),
    ];
    return adds ? [...script, ...registration] : script;
  });
  const made = { type: 'sketch', id: 2, runtime: 1 };
  const setup = (state) => span({ kind: 'stage', name: 'setup', sketch: 2 }, state);
  const frames = (costs) => [
    { type: 'first-frame', sketch: 2 },
    { type: 'frames', sketch: 2, frames: 30, costs },
  ];
  const draw = { stage: 'draw', calls: 30, total: 3, max: 1, histogram: [[0.1, 30]], recent: [] };
  const stages = {
    nothing: [],
    setup: [made, ...setup('rejected')],
    'frames without draw': [made, ...setup(), ...frames([])],
    running: [made, ...setup(), ...frames([draw])],
  };
  return fold([logOf([...scripts, ...stages[reached], ...events])]);
}
