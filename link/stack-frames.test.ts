import { expect, test } from 'vitest';
import { stackFrames } from './stack-frames.ts';

const places = (...lines) =>
  stackFrames(lines.join('\n')).map(({ url, line, column }) => [url, line, column].join(' ').trim());

test("reads V8's frames, and nothing from the message", () => {
  expect(
    places(
      'TypeError: ask me@http://a/b.js:9:9',
      '    at p5.draw [as go] (http://localhost:80/My%20sketch%20(1)/a(2).js:3:14)',
      '    at https://cdn.test/p5@2.4.0/p5.js:1:20',
      '    at Array.forEach (<anonymous>)',
      '    at <anonymous>:1:7',
      '    at eval (eval at run (http://a/run.js:5:6), <anonymous>:1:1)',
      '    at async blob:http://a/1f:7:8',
    ),
  ).toEqual([
    'http://localhost:80/My%20sketch%20(1)/a(2).js 3 14',
    'https://cdn.test/p5@2.4.0/p5.js 1 20',
    'http://a/run.js 5 6',
    'blob:http://a/1f 7 8',
  ]);
});

test("reads Firefox's frames", () => {
  expect(
    places(
      'draw/<@http://localhost:80/a%20(1).js:3:14',
      '@https://cdn.test/p5@2.4.0/p5.js:1:20',
      '@http://a/run.js line 5 > eval line 1 > eval:1:1',
      'async*setup@blob:http://a/1f:7:8',
    ),
  ).toEqual([
    'http://localhost:80/a%20(1).js 3 14',
    'https://cdn.test/p5@2.4.0/p5.js 1 20',
    'http://a/run.js 5',
    'blob:http://a/1f 7 8',
  ]);
});

test('finds no frame in a stack that is no text', () => {
  expect(stackFrames({ length: 1 })).toEqual([]);
});
