import { expect, test } from 'vitest';
import { needsIn } from '../footprint/needs.ts';
import { pageOf } from './test-pages.ts';
import { unusedLibraries } from './unused.ts';
import { usesOf } from './uses.ts';

const LIBRARY = { 'engine.min.js': { text: 'window.Engine = {};', globals: ['Engine'] } };
const ADDON = { 'p5.chime.js': { text: '', adds: ['loadChime', 'p5.Chime', 'p5.Image.prototype.ring'] } };
const arrows = (...page) =>
  usesOf(pageOf(...page)).map(
    ({ user, provider, names }) =>
      `${user.name} > ${provider.name}: ${names.map(({ name, source }) => `${name}@${source.line}`).join(' ')}`,
  );
const unused = (...page) => unusedLibraries(pageOf(...page)).map(({ name }) => name);

test('the sketch uses an addon, which uses a library', () => {
  const scripts = {
    ...LIBRARY,
    'p5.chime.js': { ...ADDON['p5.chime.js'], text: '\np5.prototype.loadChime = () => Engine.make();' },
    'sketch.js': 'loadChime();\nnew p5.Chime();\npicture.ring();\nloadChime();',
  };
  expect(arrows(scripts)).toEqual([
    'p5.chime > engine: Engine@2',
    'sketch > p5.chime: loadChime@1 p5.Chime@2 ring@3',
  ]);
});

test("a name that another of the sketch's files makes is the sketch's own", () => {
  const scripts = {
    ...LIBRARY,
    ...ADDON,
    'parts.js': 'let Engine; function loadChime() {} class A { ring() {} }',
  };
  expect(arrows({ ...scripts, 'sketch.js': 'Engine.go(); loadChime(); new A().ring();' })).toEqual([]);
});

test("a library's class or constant counts, though the window does not list it", () => {
  expect(arrows({ 'libraries/flock.js': 'class Flock {}', 'sketch.js': 'new Flock();' })).toEqual([
    'sketch > flock: Flock@1',
  ]);
});

test('an import is a use', () => {
  const scripts = {
    'npm/synth@1/+esm': { text: 'export const play = 1;', module: true },
    'sketch.js': { text: 'import { play } from "./npm/synth@1/+esm";', module: true },
  };
  expect(arrows(scripts)).toEqual(['sketch > synth: play@1']);
});

test('a call reaches an addon that wraps a member, and not one whose member was replaced', () => {
  const page = (callsThrough) => ({
    ...ADDON,
    'p5.louder.js': {
      text: '',
      overrides: [
        { path: 'loadChime', callsThrough },
        { path: 'circle', callsThrough },
      ],
    },
    'sketch.js': 'loadChime(); circle();',
  });
  expect(arrows(page(true))).toEqual(['sketch > p5.chime: loadChime@1', 'sketch > p5.louder: loadChime@1']);
  expect(arrows(page(false))).toEqual(['sketch > p5.louder: loadChime@1']);
});

test("an addon in the sketch's own file has its own arrows", () => {
  const text = 'p5.registerAddon((p5, fn) => { fn.go = () => Engine.make(); });\nfunction setup() { go(); }';
  expect(arrows({ ...LIBRARY, 'sketch.js': { text, adds: ['go'] } })).toEqual([
    expect.stringMatching(/^sketch:\d+ > engine: Engine@1$/),
    expect.stringMatching(/^sketch > sketch:\d+: go@2$/),
  ]);
});

test('an addon that runs through eval is one with its file', () => {
  const addon = { text: '', globals: ['loop'], hooks: ['predraw'], evaluated: 'webpack:///./src/p5.loop.js' };
  expect(usesOf(pageOf({ 'p5.loop.js': addon, 'sketch.js': 'loop();' }))).toMatchObject([
    { provider: { kind: 'addon', name: 'p5.loop' } },
  ]);
});

test('the empty preload that an addon gives the sketch is neither a use nor an effect', () => {
  const scripts = {
    'p5.chime.js': { text: '', adds: ['loadChime', { path: 'preload', on: 'window' }] },
    'p5.game.js': { text: 'if (window.preload) preload();', hooks: ['predraw'] },
    'sketch.js': '',
  };
  expect([arrows(scripts), unused(scripts)]).toEqual([[], ['p5.chime']]);
});

test('what nothing names is unused, whatever comments and locals say', () => {
  const sketch = '// loadChime()\nfunction setup(Engine) { Engine("loadChime"); }';
  expect(unused({ ...LIBRARY, ...ADDON, 'sketch.js': sketch })).toEqual(['engine', 'p5.chime']);
});

test('an unused library costs its run, and no download that start-up did not wait for', () => {
  const model = pageOf({
    'slow.js': { text: '', times: { arrived: 500, t: 510 } },
    'engine.min.js': { ...LIBRARY['engine.min.js'], times: { arrived: 400, notBefore: 510, t: 530 } },
    'sketch.js': { text: '', times: { arrived: 20, notBefore: 530, t: 531 } },
  });
  expect(unusedLibraries(model)).toMatchObject([{ name: 'engine', time: 20 }]);
});

const addonWith = (more) => ({ 'p5.chime.js': { ...ADDON['p5.chime.js'], ...more }, 'sketch.js': '' });
test.each([
  ['is used only in a handler', [{ ...ADDON, 'sketch.js': 'function mousePressed() { loadChime(); }' }]],
  ['is used only by a button', [{ ...LIBRARY, 'sketch.js': '' }, { html: '<button onclick="Engine.go()">' }]],
  [
    'is used on an object that cannot be traced',
    [{ ...ADDON, 'sketch.js': 'function f(a) { a.loadChime(); }' }],
  ],
  ['may be used under a computed name', [{ ...ADDON, 'sketch.js': 'window["load" + kind]();' }]],
  ['has a draw hook', [addonWith({ hooks: ['postdraw'] })]],
  ["wraps one of p5's functions", [addonWith({ overrides: ['circle'] })]],
  ['handles an event for p5', [addonWith({ adds: ['keyPressed'] })]],
  ['acts as it loads', [addonWith({ text: 'addEventListener("keydown", save);' })]],
  ['has no names to be used by', [{ 'count.min.js': '', 'sketch.js': '' }]],
  ['calls the sketch', [{ ...addonWith({ text: 'onChime();' }), 'sketch.js': 'function onChime() {}' }]],
  [
    'is a plug-in',
    [{ ...LIBRARY, 'more.min.js': { text: 'Engine.use(1);', globals: ['More'] }, 'sketch.js': '' }],
  ],
  ['may be used by a file that could not be read', [{ ...LIBRARY, 'other.min.js': {}, 'sketch.js': '' }]],
  [
    'is on a page that has thrown',
    [
      { ...LIBRARY, 'sketch.js': '' },
      { events: [{ type: 'thrown', reason: 'Engin is not defined', encoding: 'utf-8' }] },
    ],
  ],
])('one that %s is not unused', (_, page) => expect(unused(...page)).toEqual([]));

test.each([
  [
    'has a path for each version',
    { text: 'if (p5.registerAddon) p5.registerAddon(a); else p5.prototype.registerMethod("post", b);' },
    {},
  ],
  [
    'is a library in its own right',
    { text: 'if (p5.registerAddon) p5.registerAddon(a);', globals: ['chime'], hooks: ['remove'] },
    {},
  ],
  [
    'only checks before it gives up',
    { text: 'if (p5.registerAddon) p5.registerAddon(a);' },
    { since: '2.0' },
  ],
  [
    'has the other way in a comment',
    { text: '// if (p5.registerMethod) p5.registerMethod()\np5.registerAddon(a);' },
    { since: '2.0' },
  ],
])('the releases for an addon that %s', (_, script, releases) => {
  const model = pageOf(addonWith({ hooks: ['postdraw'], ...script }));
  expect(needsIn(model, model.addons[0]).releases).toEqual(releases);
});
