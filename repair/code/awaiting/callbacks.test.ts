import { expect, test } from 'vitest';
import { code, rewritten } from '../test-sketches.ts';

test('a callback stays where nothing needs the result, and its own loads are awaited', () => {
  const before = code`
    function preload() {
      loadJSON('list.json', function (list) {
        cover = loadImage(list.cover);
      });
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    async function setup() {
      await loadJSON('list.json', async function (list) {
        cover = await loadImage(list.cover);
      });
    }
  `);
});

test('a callback returns the file that the sketch keeps', () => {
  const before = code`
    function preload() {
      data = loadJSON('a.json', (d) => console.log(d));
      list.push(loadImage('a.png', count));
    }
    function count() { loaded++; }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    async function setup() {
      data = await loadJSON('a.json', (d) => {
        console.log(d);
        return d;
      });
      list.push(await loadImage('a.png', (result) => { count(result); return result; }));
    }
    function count() { loaded++; }
  `);
});

test('a callback that uses the variable runs after it is set', () => {
  const before = code`
    function preload() {
      img = loadImage('a.png', () => {
        img.resize(10, 10);
      });
      data = loadJSON('a.json', gotData);
    }
    function gotData(d) { size = d.size; }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    async function setup() {
      img = await loadImage('a.png');
      img.resize(10, 10);
      data = await loadJSON('a.json');
      gotData(data);
    }
    function gotData(d) { size = d.size; }
  `);
});

test('a callback that counts on the rest of preload is held back', () => {
  const before = code`
    let total = 0;
    function preload() {
      loadImage('a.png', () => (share = 1 / total));
      total = 5;
    }
    function setup() {}
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    let total = 0;
    // Keeps a load's callback until all the files have loaded, as its code counts on that.
    const callbacks = [];
    function afterLoading(callback) {
      return (result) => {
        if (callback) callbacks.push(() => callback(result));
        return result;
      };
    }

    async function setup() {
      await loadImage('a.png', afterLoading(() => (share = 1 / total)));
      total = 5;
      for (const callback of callbacks) await callback();
    }
  `);
});

test('a loop of callbacks starts together', () => {
  const before = code`
    let imgs = [];
    function preload() {
      for (let i = 0; i < 9; i++) {
        loadImage(i + '.png', (img) => (imgs[i] = img));
      }
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    let imgs = [];
    async function setup() {
      const loading = [];
      for (let i = 0; i < 9; i++) {
        loading.push(loadImage(i + '.png', (img) => (imgs[i] = img)));
      }
      await Promise.all(loading);
    }
  `);
});

test("an addon's loader gets its callbacks through then", () => {
  const before = code`
    function preload() {
      loadSound('a.mp3', ready, failed);
    }
    function ready() {}
    function failed() {}
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    async function setup() {
      await loadSound('a.mp3').then(ready, failed);
    }
    function ready() {}
    function failed() {}
  `);
});

test('a picture that fails is still an empty picture', () => {
  const before = code`
    function preload() {
      img = loadImage('a.png', null, () => (failed = true));
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    async function setup() {
      img = await loadImage('a.png', null, () => {
        (failed = true);
        return createImage(1, 1);
      });
    }
  `);
});

test("declines when the failure callback sets the load's own variable", () => {
  const before = code`
    let img;
    function preload() { img = loadImage('a', null, () => { img = loadImage('b'); }); }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before).declined).toContain(
    'The failure callback at sketch.js:2 sets the variable that its load',
  );
});
