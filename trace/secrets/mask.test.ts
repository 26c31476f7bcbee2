import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTrace, writeTrace } from '../trace-file.ts';
import { SecretMask, secretsIn } from './mask.ts';

const KEY = '9f8e7d6c5b4a39281706f5e4d3c2b1a0';
const mask = (text, isCode) => new SecretMask(secretsIn(text, isCode)).text(text, isCode);
/** The secret stands between « and ». */
const both = (marked) => [marked.replace(/[«»]/g, ''), marked.replace(/«.*?»/g, '***')];

test.each([
  `https://api.test/weather?q=Oslo&appid=«${KEY}»&units=metric`,
  'loadJSON("a.json?key=«SECRET»") failed.',
  'The server answered 401 for http://a.test/a?api_key=«DEMO_KEY».',
  'at setup (http://a.test/sketch.js?token=«abc»:12:3)',
  'https://ada:«p@ss»@a.test/ and https://«t0ken»@b.test/',
  'https://a.test/#access_token=«abc»&state=1',
  'https://proxy.test/?url=https%3A%2F%2Fa.test%2F%3Fapikey%3D«abc123»%26q%3D1',
  'https://s3.test/a.png?X-Amz-Signature=«00ff»&X-Amz-Expires=60',
  `{city: Oslo, apiKey: «${KEY}», n: 2}`,
  '{"user":"ada","password":"«correct horse»"}',
  '{\\"password\\":\\"«hunter2»\\"}',
  'password: «hunter2»',
  'Authorization: Bearer «abcdef»',
  `using key «${KEY}»`,
  `My API key is «${KEY}».`,
  `token=«${KEY}»`,
  `Incorrect key provided, «sk-proj-${KEY}»`,
  `«AIza${'Sy-a'.repeat(9)}» «ghp_${'a1B'.repeat(12)}»`,
  '«eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxMjMifQ.c2ln»',
  `https://chat.test/api/webhooks/1234/«${KEY}»`,
  `GET /a?appid=«${KEY}», then /v1/«${KEY}»/today`,
])('in a message: %s', (marked) => {
  const [text, masked] = both(marked);
  expect(mask(text, false)).toBe(masked);
});

test.each([
  "loadJSON('https://a.test/w?appid=' + '«KEY»');",
  "loadJSON(url + '&key=' +\n  \"«abc»\" + '&q=' + 'Oslo');",
  "const k = '«opensesame»';\nloadJSON(`${url}?appid=${k}&q=${city}`);",
  "const mine = '«abc»';\nfetch(url, { headers: { Authorization: 'Bearer ' + mine } });",
  "httpDo(url, { headers: { Authorization: 'Bearer «abc»', Accept: 'text/plain' } });",
  "httpDo(url, { headers: { 'X-RapidAPI-Key': '«abc»' } });",
  `fetch(url, { headers: { authorization: 'Bearer ' + '«${KEY}»' } });`,
  "request.setRequestHeader('Authorization', 'Basic «YTpi»');",
  `let WEATHER_KEY = "«${KEY}»";`,
  "let apiKey = '&APPID=«001b0f»';",
  `// my key: «${KEY}»`,
])('in code: %s', (marked) => {
  const [text, masked] = both(marked);
  expect(mask(text, true)).toBe(masked);
});

test.each([
  `https://a.test/a.json?q=Oslo&page=2&v=${KEY}&seed=${KEY}&id=${KEY}&keyword=cat&monkey=1&author=ada`,
  `http://a.test/assets/index-9EjfKyic.js:1935 ${KEY}.png blob:http://a.test/0b5c1e0e-7c1d-4f6e-9a55-1c2d3e4f5a6b`,
  'https://cdn.test/npm/p5@2.4.0/lib/p5.js https://a.test?mail=ada@b.test',
  `hash: 0x${KEY}, tokenId: 123000456, commit ${KEY}, integrity sha384-${KEY}`,
  "SyntaxError: Unexpected token '<', and Unexpected token: }",
  '{key: ArrowUp, keyCode: 38, token: player12, secret: 7, apiKey: undefined}',
  'key pressed: a. The password is wrong. Password: required for this page',
  'key: piano-c4-take2b.mp3 sk-learn-is-a-library-for-python task-0123456789abcdef0123',
  'Basic shapes, Bearer of bad news, Token counts',
])('left alone in a message: %s', (text) => expect(mask(text, false)).toBe(text));

test.each([
  "if (a&&key=='x' || key === 'ArrowUp') key = 'Backspace';",
  "const STORAGE_KEY = 'high-score-v2', apiKey = getKey(), password = input.value(), token = tokens2[0];",
  "loadJSON(`${url}?appid=${apiKey}`); loadJSON(url + '?key=' + key + '&q=' + city);",
  "const headers = { Authorization: 'Bearer ' + token, apiKey: config.apiKey };",
  `const tokenData = { hash: '0x${KEY}' }; const apiKey = '';`,
  "console.log('password', 'is wrong');",
])('left alone in code: %s', (text) => expect(mask(text, true)).toBe(text));

test('a plain word that is a password in one place stays a word in others', () => {
  const data = ['a?password=sketches', 'two sketches', 'a?key=background-music', 'background-music.mp3'];
  expect(new SecretMask().learn(data).data(data)).toEqual(['a?password=***', data[1], 'a?key=***', data[3]]);
});

test('a text never grows, and no line comes or goes', () => {
  const piece = fc.constantFrom(
    'key',
    'pwd',
    '?',
    '&',
    '=',
    ': ',
    "'",
    '"',
    ' + ',
    '\n',
    'a',
    '1',
    KEY,
    '://',
    '@',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), fc.boolean(), (pieces, isCode) => {
      const [text, masked] = [pieces.join(''), mask(pieces.join(''), isCode)];
      expect(masked.length).toBeLessThanOrEqual(text.length);
      expect(masked.split('\n').length).toBe(text.split('\n').length);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

const saved = readTrace(readFileSync(new URL('../fixtures/format-2.json', import.meta.url)));

test('a trace loses secrets from its snippets, facts and console, also those that only the host knows', () => {
  const [log] = saved.logs;
  const call = { name: 'loadJSON', path: `https://a.test/${KEY}/today`, takes: [] };
  const recording = {
    logs: [
      {
        ...log,
        files: [{ ...log.files[0], calls: [call] }],
        snippets: [
          {
            key: '',
            code: "await loadJSON(`a?q=${city}&n=2` + '&appid=' + 'FIRST', { Authorization: 'SECOND' });",
          },
        ],
      },
    ],
    console: [{ level: 'log', text: KEY }],
  };
  const again = readTrace(Buffer.from(writeTrace(recording, 'test', { secrets: [KEY] })));
  expect(again.logs[0].snippets[0].code).toBe(
    "await loadJSON(`a?q=${city}&n=` + '&appid=' + '***', { Authorization: '***' });",
  );
  expect([again.logs[0].files[0].calls[0].path, again.console[0].text]).toEqual([
    'https://a.test/***/today',
    '***',
  ]);
  expect(writeTrace(recording, 'test', { secrets: [KEY], keepSecrets: true })).toMatch(/FIRST.*SECOND/);
});

test("a page cannot spoil its trace by calling one of the format's words a password", () => {
  const console = [{ level: 'log', text: 'a?password=span-end&secret=p5-addon-inspector-trace' }];
  expect(readTrace(Buffer.from(writeTrace({ ...saved, console }, 'test'))).logs).toEqual(saved.logs);
});
