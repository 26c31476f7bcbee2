import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagnose } from './findings/diagnose.ts';
import { fold } from './fold.ts';
import { withoutSecrets } from './saving/url-secrets.ts';
import { spanTree } from './start-up/span-tree.ts';
import { checkTraceSize, readTrace, TraceFileError, writeTrace } from './trace-file.ts';

// Saved by the first release. It must open whole in every later one, so it is never regenerated.
const saved = readFileSync(new URL('fixtures/format-1.json', import.meta.url));
const text = saved.toString();

test('a trace in format 1 opens whole', () => {
  const { logs } = readTrace(saved);
  expect(logs.map(({ events }) => events)).toEqual(JSON.parse(text).documents.map(({ events }) => events));
  const model = fold(logs);
  expect(model.addons.map(({ name }) => name)).toEqual(['p5 core', 'p5.rows', 'p5.grid']);
  expect(spanTree(model.spans).map(({ span, depth }) => ' '.repeat(depth) + span.name)).toEqual([
    ...['p5.min.js', 'p5.rows.js', 'p5.grid.js', 'sketch.js'],
    ...['preload', ' loadJSON', ' loadRows', 'setup', 'pre', ' pre', 'draw'],
  ]);
});

test('a trace in format 2 opens whole, with the facts and the code that stand in for its sources', () => {
  const bytes = readFileSync(new URL('fixtures/format-2.json', import.meta.url));
  const { logs } = readTrace(bytes);
  expect(logs).toMatchObject(JSON.parse(bytes.toString()).documents);
  expect(diagnose(fold(logs))).toMatchObject([
    {
      code: 'stage-unseen',
      snippet: expect.stringContaining("function preload() { tile = loadImage('dot.png'); }"),
    },
  ]);
});

test("format 1's loader calls become facts", () => {
  const file = JSON.parse(text);
  const calls = [{ callee: 'p.loadJSON', args: "'a.json', done", target: 'data', use: 'later' }];
  file.documents[0].events.push({ type: 'sketch-function', seq: 999, t: 1, sketch: 1, name: 'setup', calls });
  expect(readTrace(Buffer.from(JSON.stringify(file))).logs[0].files[0].calls).toEqual([
    { name: 'loadJSON', within: 'setup', path: 'a.json', takes: ['done'], target: 'data', use: 'later' },
  ]);
});

test('a snippet loses the secrets in its strings, and none of its code', () => {
  const snippets = [{ key: '', code: "if (a&&b==1) loadJSON('a.json?key=SECRET');" }];
  const { logs, console } = readTrace(saved);
  const again = readTrace(Buffer.from(writeTrace({ logs: [{ ...logs[0], snippets }], console }, 'test')));
  expect(again.logs[0].snippets[0].code).toBe("if (a&&b==1) loadJSON('a.json?key=');");
});

test('writing and reading again changes nothing', () => {
  const recording = readTrace(saved);
  expect(readTrace(Buffer.from(writeTrace(recording, 'test')))).toEqual(recording);
});

test.each([
  ['with a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['as UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['as big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
  ['indented, with CRLF', Buffer.from(JSON.stringify(JSON.parse(text), null, 2).replaceAll('\n', '\r\n'))],
])('it reads the same when saved %s', (_, bytes) => {
  expect(readTrace(bytes)).toEqual(readTrace(saved));
});

test.each([
  ['', 'it is empty'],
  ['hello', 'it is not JSON'],
  ['[]', 'not a p5-addon-inspector trace'],
  [text.slice(0, 500), 'cut short'],
  [text.replace('"version":1', '"version":99'), 'format version 99'],
  [text.replace('"type":"runtime"', '"type":7'), /damaged at documents\.0\.events\.\d+/],
])('bad file %# says why', (content, reason) => {
  expect(() => readTrace(Buffer.from(content))).toThrow(reason);
});

test.each([
  ['https://user:pass@host/a.json?key=1&b=2#token=3', 'https://host/a.json?key=&b=#token='],
  ['Failed to fetch "data.json?api_key=abc" twice', 'Failed to fetch "data.json?api_key=" twice'],
  ['https://cdn/npm/p5@2.4.0/lib/p5.js', 'https://cdn/npm/p5@2.4.0/lib/p5.js'],
])('%s is saved as %s', (url, stripped) => {
  expect(withoutSecrets(url)).toBe(stripped);
});

test('a file that is too large is refused by its size alone', () => {
  expect(() => checkTraceSize(100_000_000)).not.toThrow();
  expect(() => checkTraceSize(3e9)).toThrow('it has 3000 MB, and a trace may have 100 MB');
});

test('a file that is damaged anywhere either opens and can be judged, or says what is wrong', () => {
  const values = [...text.matchAll(/(?<=[:,[])(-?[\d.]+|"[^"]*"(?!:)|true|false)/g)];
  const swapValue = fc
    .tuple(
      fc.constantFrom(...values),
      fc.constantFrom('0', '1', '7', '-1', '1e99', 'null', '""', '"__proto__"', '[]', '{}'),
    )
    .map(([{ 0: old, index }, value]) => text.slice(0, index) + value + text.slice(index + old.length));
  const splice = fc
    .tuple(fc.nat(text.length), fc.nat(300), fc.string())
    .map(([at, length, noise]) => text.slice(0, at) + noise + text.slice(at + length));
  fc.assert(
    fc.property(fc.oneof(swapValue, splice), (damaged) => {
      try {
        expect(diagnose(fold(readTrace(Buffer.from(damaged)).logs))).toBeInstanceOf(Array);
      } catch (error) {
        expect(error).toBeInstanceOf(TraceFileError);
      }
    }),
    { seed: 1, numRuns: 400 },
  );
}, 60_000);
