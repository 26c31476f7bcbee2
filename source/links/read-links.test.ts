import { expect, test } from 'vitest';
import { readFacts } from '../read-facts.ts';
import { linksOfLibrary } from './read-links.ts';

const linksOf = (text, kind = 'classic') =>
  readFacts({ url: 'a.js', kind, whole: true, names: [] }, text).links;
const takenOf = (text, name, kind) =>
  linksOf(text, kind).takes.flatMap((taken) => (taken.name === name && !taken.tested ? taken.from : []));

test.each([
  ['X.start();', 'global'],
  ['class A extends X {}', 'global'],
  ['const { Engine } = X;', 'global'],
  ['window.X.start();', 'global'],
  ['if (typeof X !== "undefined") X();', 'global'],
  ['new p5.X();', 'p5'],
  ['const { X } = p5;', 'p5'],
  ['const P = window.p5; new P.X();', 'p5'],
  ['p5.registerAddon((a, b) => { b.y = () => new a.X(); });', 'p5'],
  ['new p5((s) => { s.setup = () => s.X(); });', 'sketch'],
  ['function art(s) { s.X(); } new p5(art);', 'sketch'],
  ['class Dot { show() { this.p.noStroke(); this.p.X(); } }', 'sketch'],
  ['let g; function setup() { g = createGraphics(9, 9); g.X(); }', 'sketch'],
  ['p5.registerAddon((a, b, c) => { c.postdraw = function () { [1].map(() => this.X()); }; });', 'sketch'],
  ['p5.registerAddon((a, b) => { b.y = function () { this.X(); }; });', 'sketch'],
  ['let hook = function () { const $ = this; $.X(); }; p5.prototype.registerMethod("init", hook);', 'sketch'],
  ['p5.prototype.y = function () { return this.X; };', 'sketch'],
])('%s takes X', (code, from) => expect(takenOf(code, 'X')).toEqual([from]));

test.each([
  '// X.start()\nlet a = "X", b = `X`;',
  'function f(X) { X.start(); }',
  'function f() { { var X; } X.start(); }',
  'let X = 1; function f() { return X; }',
  'function f() { X = 1; } function g() { return X; }',
  'window.X = {}; X.a = 1;',
  'let a = { X: 1 }; a.X; X: for (;;) break X;',
  'typeof X',
  'class Dot { show() { this.X(); } }',
  'function f(window) { window.X(); }',
  'p5.prototype.y = function () { setTimeout(function () { this.X(); }); };',
  'p5.prototype.X = () => {}; p5.prototype.y = function () { this.X(); };',
  'let a = b, b = a; a.X();',
])('%s does not take X', (code) => expect(takenOf(code, 'X')).toEqual([]));

test('imports keep their address', () => {
  expect(linksOf('import * as T from "tone";\nimport { a as b } from "./x.js";', 'module').takes).toEqual([
    { name: 'T', from: 'import', module: 'tone', line: 1 },
    { name: 'a', from: 'import', module: './x.js', line: 2 },
  ]);
});

test.each([
  ['addEventListener("keydown", show);', true],
  ['(function (make) { make(); })(function () { document.body.append(panel); });', true],
  ['window.onresize = fit;', true],
  ['Array.prototype.last = function () {};', true],
  ['function start() { addEventListener("keydown", show); } window.Lib = { start };', undefined],
])('whether %s acts alone', (code, acts) => expect(linksOf(code).actsAlone).toBe(acts));

test('a library of megabytes is searched, and not parsed', () => {
  const text = `Tone.start(); p5.prototype.registerMethod && new p5.FFT(); ${'0;'.repeat(1e6)}`;
  expect(linksOfLibrary(text, false, { globals: ['Tone', 'Matter'], members: ['p5.FFT'] })).toMatchObject({
    takes: [],
    mentions: ['Tone', 'p5.FFT'],
    entryPoints: [{ name: 'registerMethod', called: false }],
  });
});
