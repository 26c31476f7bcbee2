import { expect, test } from 'vitest';
import { code, rewritten } from '../test-sketches.ts';

test('one load moves into setup', () => {
  const before = code`
    let img;

    function preload() {
      img = loadImage('a.png');
    }

    function setup() {
      createCanvas(400, 400);
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    let img;

    async function setup() {
      img = await loadImage('a.png');
      createCanvas(400, 400);
    }
  `);
});

test('a run of loads starts together, with its comments', () => {
  const before = code`
    function preload() {
      cat = loadImage("cat.png"); // the hero
      // the scores
      table = loadTable("t.csv", "csv", "header");
      url = loadStrings(cat.file);
    }
    function setup() {}
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    async function setup() {
      [cat, table] = await Promise.all([
        loadImage("cat.png"), // the hero
        // the scores
        loadTable("t.csv", ",", "header"),
      ]);
      url = await loadStrings(cat.file);
    }
  `);
});

test('with no setup, preload becomes it', () => {
  const before = code`
    window.preload = () => {
      data = loadJSON('a.json', 'json');
    };
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    window.setup = async () => {
      data = await loadJSON('a.json');
    };
  `);
});

test('an early return and a name that clashes keep a function of their own', () => {
  const before = code`
    function preload() {
      const size = 2;
      if (offline) return;
      img = loadImage('a.png');
    }
    async function setup() {
      const size = 3;
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    async function loadAssets() {
      const size = 2;
      if (offline) return;
      img = await loadImage('a.png');
    }
    async function setup() {
      await loadAssets();
      const size = 3;
    }
  `);
});

test('a setup that is called again does not load again', () => {
  const before = code`
    function preload() {
      tiles.push(loadImage('a.png'));
    }
    function setup() {
      score = 0;
    }
    function keyPressed() {
      setup();
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    async function loadAssets() {
      tiles.push(await loadImage('a.png'));
    }
    function startSketch() {
      score = 0;
    }

    async function setup() {
      await loadAssets();
      startSketch();
    }
    function keyPressed() {
      startSketch();
    }
  `);
});

test('loops ask for all their files first', () => {
  const before = code`
    let frames = [], walk = [];
    const sounds = {};
    function preload() {
      for (let i = 0; i < 4; i++) frames[i] = loadImage(i + '.png');
      for (let i = 0; i < 4; i++) {
        let img = loadImage('walk' + i);
        walk.push(img);
      }
      names.forEach((name) => {
        if (!name) return;
        sounds[name] = loadSound(name);
      });
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    let frames = [], walk = [];
    const sounds = {};
    async function setup() {
      for (let i = 0; i < 4; i++) frames[i] = loadImage(i + '.png');
      frames = await Promise.all(frames);
      for (let i = 0; i < 4; i++) {
        let img = loadImage('walk' + i);
        walk.push(img);
      }
      walk = await Promise.all(walk);
      for (const name of names) {
        if (!name) continue;
        sounds[name] = loadSound(name);
      }
      for (const id in sounds) sounds[id] = await sounds[id];
    }
  `);
});

test('a loop that looks at its own list stays one by one', () => {
  const before = code`
    let tiles = [];
    function preload() {
      while (tiles.length < 3) tiles.push(loadImage(tiles.length + '.png'));
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    let tiles = [];
    async function setup() {
      while (tiles.length < 3) tiles.push(await loadImage(tiles.length + '.png'));
    }
  `);
});

test('map starts together, unless its turns change something', () => {
  const before = code`
    let count = 0;
    function preload() {
      a = names.map((name) => loadImage(name));
      b = names.map((name) => ({ img: loadImage(name), id: count++ }));
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    let count = 0;
    async function setup() {
      a = await Promise.all(names.map((name) => loadImage(name)));
      b = await Array.fromAsync(names, async (name) => ({ img: await loadImage(name), id: count++ }));
    }
  `);
});

test('instance mode, in the page, with an arrow for setup', () => {
  const before = {
    'index.html': code`
    <script>
      new p5((s) => {
        s.preload = () => {
          pair = [s.loadImage('a'), s.loadImage('b')];
        };
        s.setup = () => s.createCanvas(10, 10);
      });
    </script>
  `,
  };
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toEqual({
    'index.html': code`
    <script>
      new p5((s) => {
        s.setup = async () => {
          pair = await Promise.all([s.loadImage('a'), s.loadImage('b')]);
          s.createCanvas(10, 10);
        };
      });
    </script>
  `,
  });
});

test('a helper in an imported module', () => {
  const before = {
    'index.html': code`
    <script type="module" src="sketch.js"></script>
  `,
    'art.js': code`
    export const picture = (name) => loadImage(name + '.png');
  `,
    'sketch.js': code`
    import { picture as get } from './art.js';
    window.preload = function () { width = get('a').width; };
  `,
  };
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toEqual({
    'art.js': code`
    export const picture = async (name) => await loadImage(name + '.png');
  `,
    'sketch.js': code`
    import { picture as get } from './art.js';
    window.setup = async function () { width = (await get('a')).width; };
  `,
  });
});

test('a helper that handlers call too, and a load outside preload', () => {
  const before = code`
    function loadLevel(n) {
      level = loadJSON(n + '.json');
    }
    function preload() { loadLevel(1); }
    function keyPressed() { loadLevel(2); return false; }
    function mousePressed() { face = loadImage('face.png'); }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    async function loadLevel(n) {
      level = await loadJSON(n + '.json');
    }
    async function setup() { await loadLevel(1); }
    function keyPressed() { loadLevel(2); return false; }
    async function mousePressed() { face = await loadImage('face.png'); }
  `);
});

test("a constructor's work goes to a method", () => {
  const before = code`
    class Sprite {
      constructor(file) {
        this.img = loadImage(file);
      }
    }
    class Hero extends Sprite {
      constructor() {
        super('hero.png');
      }
    }
    function Tree(file) {
      this.img = loadImage(file);
    }
    function preload() {
      hero = new Hero();
      tree = new Tree('tree.png');
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    class Sprite {
      async load(file) {
        this.img = await loadImage(file);
        return this;
      }
    }
    class Hero extends Sprite {
      async load() {
        await super.load('hero.png');
        return this;
      }
    }
    function Tree() {}
    Tree.prototype.load = async function (file) {
      this.img = await loadImage(file);
      return this;
    };
    async function setup() {
      [hero, tree] = await Promise.all([
        new Hero().load(),
        new Tree().load('tree.png'),
      ]);
    }
  `);
});

test("a library's call is awaited, and the user's own load… function is not", () => {
  const before = code`
    function loadColours() { return ['red']; }
    function preload() {
      model = library.classifier('small');
      colours = loadColours();
      most = Math.max(1, 2);
    }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    function loadColours() { return ['red']; }
    async function setup() {
      model = await library.classifier('small');
      colours = loadColours();
      most = Math.max(1, 2);
    }
  `);
});

test('results that changed in 2.x', () => {
  const before = code`
    function preload() {
      raw = loadBytes('a.bin');
      xml = loadXML('a.xml');
      rows = loadTable('a.tsv');
    }
    function draw() { text(raw.bytes.length); }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before)).toBe(code`
    async function setup() {
      raw = await loadBytes('a.bin').then((bytes) => ({ bytes }));
      xml = await loadXML('a.xml').then((xml) => xml.getChild(0));
      rows = await loadTable('a.tsv', '\t');
    }
    function draw() { text(raw.bytes.length); }
  `);
});

test('declines when it is written twice', () => {
  const before = code`
    function preload() {}
    function preload() {}
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before).declined).toContain(
    'preload() is written twice, at sketch.js:1 and sketch.js:2. Make them',
  );
});

test('declines when the load is in a getter', () => {
  const before = code`
    const art = { get cat() { return loadImage('a'); } };
    function preload() { a = art.cat; }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before).declined).toContain(
    'The call at sketch.js:1 would need await, which cannot be used in a',
  );
});

test('declines when the load is in a field of a class', () => {
  const before = code`
    class Hero { img = loadImage('a'); }
    function preload() { a = new Hero(); }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before).declined).toContain(
    'The call at sketch.js:1 would need await, which cannot be used in a',
  );
});

test('declines when the load is in reduce', () => {
  const before = code`
    function preload() { a = names.reduce((all, n) => [...all, loadImage(n)], []); }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before).declined).toContain(
    'A function that loads is handed to reduce() at sketch.js:1, which',
  );
});

test('declines when the function that loads is picked as it runs', () => {
  const before = code`
    const kinds = { picture: (name) => loadImage(name) };
    function preload() { a = kinds[kind]('a'); }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before).declined).toContain(
    'It is not known whether the call at sketch.js:2 leads to the load at',
  );
});

test('declines when the loader has another name', () => {
  const before = code`
    function preload() { const get = loadImage; a = get('a'); }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before).declined).toContain(
    'loadImage is passed on at sketch.js:1, so it is not known where it is',
  );
});

test('declines when it uses JSONP', () => {
  const before = code`
    function preload() { a = loadJSON('a', 'jsonp'); }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before).declined).toContain(
    'loadJSON() at sketch.js:1 uses JSONP, which p5 2.x does not have.',
  );
});

test('declines when the file has a syntax error', () => {
  const before = code`
    function preload() { a = loadJSON('a'; }
  `;
  expect(rewritten({ kind: 'preload-to-setup' }, before).declined).toContain('sketch.js has a syntax error.');
});
