// On real output of Vite's bundler, which is quick without p5.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { runJobHere } from '../jobs.ts';
import { BundleMapping } from './bundle-mapping.ts';
import { LONGEST_MAP } from './map-address.ts';
import { moduleAddress } from './module-address.ts';
import { writtenReason } from './written-reason.ts';

const PAGE = 'http://localhost/art/';
const SCRIPT = `${PAGE}assets/index-Ab12Cd34.js`;
const FILES = {
  'trails.ts': `type Point = number;\n\nexport function extend(pastPoints: Point[]) {\n  pastPoints.unshift(1);\n}\n`,
  'main.js': "import { extend } from './trails.ts';\nwindow.a = extend;\nwindow.b = extend;\n",
};
let code, map;

beforeAll(async () => {
  const root = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'bundle-')));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(path.join(root, name), text);
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    build: { write: false, sourcemap: 'hidden', rolldownOptions: { input: path.join(root, 'main.js') } },
  });
  rmSync(root, { recursive: true });
  [code, map] = [output[0].code, output[0].map.toString()];
}, 60_000);

/** A throw at the call of `unshift`, as the mapping gives it. */
async function mapThrow(mapAddress, served = {}, url = SCRIPT) {
  const asked = [];
  const files = { [url]: `${code}\n//# ${'source'}MappingURL=${mapAddress}\n`, ...served };
  const read = async (address) => (asked.push(address), files[address]);
  const mapping = new BundleMapping({ read, run: runJobHere });
  const { 1: name, index } = /(\w+)\.unshift/.exec(code);
  const reason = `TypeError: ${name}.unshift is not a function`;
  const stack = [{ url, line: 1, column: index + name.length + 2 }];
  const events = [
    { seq: 1, t: 0, type: 'document', url: PAGE },
    { seq: 2, t: 1, type: 'thrown', reason, stack },
  ];
  await mapping.catchUp({ id: 'a', events });
  const log = mapping.asWritten({ id: 'a', events });
  return {
    mapping,
    asked,
    thrown: log.events[1],
    recorded: events[1],
    problem: log.build?.scripts[0].problem,
  };
}

test.each(['external', 'inline'])('an %s map gives the file, the line and the variable', async (kind) => {
  const address = kind === 'inline' ? `data:application/json;base64,${btoa(map)}` : 'a.map';
  const { thrown, mapping } = await mapThrow(address, { [`${PAGE}assets/a.map`]: map });
  expect(thrown.reason).toBe('TypeError: pastPoints.unshift is not a function');
  expect(thrown.stack).toMatchObject([{ url: `${PAGE}trails.ts`, line: 4, ran: { url: SCRIPT, line: 1 } }]);
  expect(mapping.textOf(`${PAGE}trails.ts`)).toBe(FILES['trails.ts']);
});

test.each([
  ['missing', undefined],
  ['missing', '<!doctype html>'],
  ['invalid', '{ "version": 3'],
  ['invalid', 'null'],
  ['too-large', ' '.repeat(LONGEST_MAP)],
])('a map that is %s changes nothing, and is told of (%#)', async (expected, text) => {
  const { thrown, recorded, problem } = await mapThrow('a.map', { [`${PAGE}assets/a.map`]: text });
  expect([thrown, problem]).toEqual([recorded, expected]);
});

test("neither a map on another site nor a library's is asked for", async () => {
  expect((await mapThrow('http://example.test/a.map')).asked).toEqual([SCRIPT]);
  expect((await mapThrow('a.map', {}, `${PAGE}libraries/p5.sound.js`)).asked).toEqual([]);
});

test.each([
  ['../../src/wind.js', 'src/wind.js'],
  ['webpack://my-sketch/./src/wind.js', 'src/wind.js'],
  ['..\\..\\src\\wind.js', 'src/wind.js'],
  ['../../node_modules/p5.grain/dist/index.js', 'node_modules/p5.grain/dist/index.js'],
  ['webpack://my-sketch/webpack/bootstrap', undefined],
  ['\0vite/modulepreload-polyfill.js', undefined],
])('the source %j is at %s', (source, expected) => {
  expect(moduleAddress(source, `${SCRIPT}.map`, PAGE)).toBe(expected && PAGE + expected);
});

test.each([
  ['TypeError: e.t is not a function', 'TypeError: balls.t is not a function'],
  [
    `TypeError: can't access property "e", e is undefined`,
    `TypeError: can't access property "e", balls is undefined`,
  ],
  [
    "ReferenceError: Cannot access 'e' before initialization",
    "ReferenceError: Cannot access 'balls' before initialization",
  ],
  [
    "TypeError: Cannot read properties of null (reading 'e')",
    "TypeError: Cannot read properties of null (reading 'e')",
  ],
  ['Error: e is not a number', 'Error: e is not a number'],
])('only variables get their names back in %s', (reason, expected) => {
  expect(writtenReason(reason, (name) => ({ e: 'balls', t: 'wrong' })[name])).toBe(expected);
});
