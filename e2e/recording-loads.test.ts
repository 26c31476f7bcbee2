import { describe, expect, test } from 'vitest';
import { useRecorder } from './support/recording.ts';
import { drawn, fileAndLine, outline, settled } from './support/reports.ts';
import { RELEASES_1X, RELEASES_2X, sketchPage } from './support/site.ts';

const { start, record } = useRecorder();
const loads = (report) => outline(report, 'load');
const pendingLoads = (report) =>
  report.spans
    .filter(({ kind, state }) => kind === 'load' && state === 'pending')
    .map(({ detail }) => detail.split('=')[1]);

/** Answers the gated requests in the given order, and checks that each ends its own load and no other. */
async function expectToEndInOrder(files, gates) {
  const { site, reportWhen } = await start(files);
  for (const [index, gate] of gates.entries()) {
    const report = await reportWhen((report) => pendingLoads(report).length === gates.length - index);
    expect(pendingLoads(report).sort()).toEqual(gates.slice(index).sort());
    site.open(gate);
  }
  return reportWhen(settled);
}

describe.each(RELEASES_1X)('on p5 %s', (build) => {
  test("each fall of the counter ends its own load, for p5's loaders", async () => {
    const report = await expectToEndInOrder(
      sketchPage(build, {
        'sketch.js': `function preload() {
            loadJSON('data.json?gate=json'); loadImage('pixel.png?gate=image'); loadStrings('lines.txt?gate=text');
            loadImage('pixel.png?gate=again'); loadTable('lines.txt?gate=table'); 
          }
          function draw() {}`,
      }),
      ['again', 'text', 'image', 'table', 'json'],
    );
    expect(outline(report, 'stage')).toEqual(['preload: fulfilled', 'draw: fulfilled']);
    const [preload, ...children] = report.spans.filter(
      ({ kind, name }) => kind === 'load' || name === 'preload',
    );
    expect(preload.end).toBeGreaterThanOrEqual(Math.max(...children.map(({ end }) => end)));
    expect(fileAndLine(children[0].source)).toBe('sketch.js:2');
  });

  test('a missing file fails its load and leaves preload waiting', async () => {
    const report = await record(
      sketchPage(build, {
        'sketch.js': `function preload() {
          loadImage('absent.png'); loadJSON('absent.json'); loadFont('lines.txt'); loadShader('lines.txt', 'absent.frag'); loadImage('pixel.png');
        }
        function setup() {}`,
      }),
      (report) => loads(report).length > 0 && !loads(report).join().includes('pending'),
    );
    expect(outline(report, 'stage', 'load')).toEqual([
      'preload: pending',
      'preload > loadImage absent.png: rejected',
      'preload > loadJSON absent.json: rejected',
      'preload > loadFont lines.txt: rejected',
      'preload > loadShader lines.txt: rejected',
      'loadShader > loadStrings lines.txt: fulfilled',
      'loadShader > loadStrings absent.frag: rejected',
      'preload > loadImage pixel.png: fulfilled',
    ]);
    expect(report.spans.find(({ name }) => name === 'loadJSON').reason).toBe('The server answered 404.');
  });

  test('a throw in preload or setup rejects the stage, with its reason', async () => {
    const report = await record(
      sketchPage(build, {
        'sketch.js': `new p5((p) => { p.preload = () => { throw new Error('in preload'); }; });
          new p5((p) => { p.setup = () => { throw new Error('in setup'); }; });`,
      }),
      ({ spans }) => spans.filter(({ reason }) => reason).length === 2,
    );
    expect(report.spans.filter(({ kind }) => kind === 'stage')).toMatchObject([
      { name: 'preload', state: 'rejected', reason: 'Error: in preload', sketch: 0 },
      { name: 'setup', state: 'rejected', reason: 'Error: in setup', sketch: 1 },
    ]);
  });
});

describe("a 1.x addon's loader", () => {
  const WAYS_TO_WAIT = {
    then: 'fetch(url).then((reply) => reply.text()).then(done)',
    await: '(async () => { await (await fetch(url)).blob(); await null; done(); })()',
    'a timer': 'fetch(url).then(() => setTimeout(done, 20))',
    XMLHttpRequest:
      "const request = new XMLHttpRequest(); request.onload = done; request.open('GET', url); request.send()",
    'an image': 'Object.assign(new Image(), { onload: done, src: url })',
  };
  const loaderPage = (body, preload) =>
    sketchPage('1.11.13', {
      'p5.things.js': `p5.prototype.getThing = function (url) { const done = () => this._decrementPreload(); ${body}; return {}; };
        p5.prototype.registerPreloadMethod('getThing', p5.prototype);`,
      'sketch.js': `function preload() { ${preload} }\nfunction draw() {}`,
    });

  test.each(Object.entries(WAYS_TO_WAIT))(
    'is paired with its own fall when it waits by %s',
    async (_, body) => {
      const page = loaderPage(body, "for (const gate of 'abc') getThing('pixel.png?gate=' + gate);");
      const report = await expectToEndInOrder(page, ['c', 'a', 'b']);
      expect(loads(report)).toEqual(Array(3).fill('preload > getThing pixel.png [p5.things]: fulfilled'));
    },
  );

  test("that waits in a way we cannot follow does not end p5's load", async () => {
    const { reportWhen } = await start(
      loaderPage('requestAnimationFrame(done)', "loadJSON('data.json?gate=shut'); getThing('x');"),
    );
    const report = await reportWhen((report) => loads(report).join().includes('fulfilled'));
    expect(loads(report)).toEqual([
      'preload > loadJSON data.json: pending',
      'preload > getThing x [p5.things]: fulfilled',
    ]);
  });

  test('that never lowers the counter stays pending', async () => {
    const page = loaderPage(
      "fetch(url).then(() => setTimeout(() => fetch('open?name=later'), 300))",
      "getThing('lines.txt'); loadJSON('data.json?gate=later');",
    );
    const report = await record(page, (report) => loads(report).join().includes('fulfilled'));
    expect(loads(report)).toEqual([
      'preload > getThing lines.txt [p5.things]: pending',
      'preload > loadJSON data.json: fulfilled',
    ]);
  });

  test("is timed on the library's own object, and as a promise preload", async () => {
    const report = await record(
      sketchPage('1.11.13', {
        'brain.js': `window.brain = { model(url) { fetch(url).then(() => p5.instance._decrementPreload()); } };
          p5.prototype.registerPreloadMethod('model', brain);`,
        'p5.scores.js': `p5.prototype.scoresAsync = (url) => fetch(url);
          p5.prototype.registerPromisePreload({ target: p5.prototype, method: 'scoresAsync' });`,
        'sketch.js': `function preload() { brain.model('data.json'); p5.instance.scoresAsync('lines.txt'); }\nfunction draw() {}`,
      }),
    );
    expect(loads(report)).toEqual([
      'preload > model data.json [brain]: fulfilled',
      'preload > scoresAsync lines.txt [p5.scores]: fulfilled',
    ]);
  });

  test("leaves the browser's functions unwrapped once loading is over", async () => {
    const files = loaderPage(WAYS_TO_WAIT.then, "getThing('lines.txt');");
    const first =
      '<script>before = [fetch, setTimeout, Response.prototype.text, Promise.prototype.then]</script>';
    const { page, reportWhen } = await start({
      ...files,
      'index.html': files['index.html'].replace('<body>', `<body>${first}`),
    });
    await reportWhen(settled);
    expect(
      await page.evaluate(
        '[fetch, setTimeout, Response.prototype.text, Promise.prototype.then].map((fn, i) => fn === before[i])',
      ),
    ).toEqual([true, true, true, true]);
  });
});

describe.each(RELEASES_2X)('on p5 %s', (build) => {
  test('a hook, then setup and its loads, go from pending to done', async () => {
    const { site, reportWhen } = await start(
      sketchPage(build, {
        'p5.atlas.js': `p5.registerAddon((p5, fn, lifecycles) => {
          lifecycles.presetup = async function () { await null; await this.loadJSON('data.json?gate=hook'); };
          fn.fetchGlyphs = async function (url) { return this.loadStrings(url); };
          fn.loadNothing = () => 1;
        });`,
        'sketch.js': `async function setup() { await null; loadNothing(); loadPixels(); await fetchGlyphs('lines.txt?gate=setup'); }\nfunction draw() {}`,
      }),
    );
    const steps = (report) =>
      outline(report, 'stage', 'hook', 'load').filter((line) => !/^post|draw/.test(line));
    const first = ['presetup: ', 'presetup > presetup [p5.atlas]: ', 'presetup > loadJSON data.json: '];
    const second = [
      'setup: ',
      'setup > fetchGlyphs lines.txt [p5.atlas]: ',
      'fetchGlyphs > loadStrings lines.txt: ',
    ];
    const inState = (lines, state) => lines.map((line) => line + state);

    expect(steps(await reportWhen((report) => loads(report).length === 1))).toEqual(
      inState(first, 'pending'),
    );
    site.open('hook');
    expect(steps(await reportWhen((report) => loads(report).length === 3))).toEqual([
      ...inState(first, 'fulfilled'),
      ...inState(second, 'pending'),
    ]);
    site.open('setup');
    expect(steps(await reportWhen(drawn))).toEqual(inState([...first, ...second], 'fulfilled'));
  });

  test('failed loads are rejected, whether caught, given a callback or left to fail setup', async () => {
    const report = await record(
      sketchPage(build, {
        'sketch.js': `async function setup() {
          await loadJSON('caught.json').catch(() => {});
          await loadStrings('callback.txt', () => {}, () => {});
          await loadJSON('fatal.json');
        }`,
      }),
      ({ spans }) => spans.some(({ name, state }) => name === 'setup' && state !== 'pending'),
    );
    expect(loads(report)).toEqual(
      ['loadJSON caught.json', 'loadStrings callback.txt', 'loadJSON fatal.json'].map(
        (load) => `setup > ${load}: rejected`,
      ),
    );
    expect(report.spans.find(({ name }) => name === 'setup')).toMatchObject({
      state: 'rejected',
      reason: expect.stringContaining('Not Found'),
    });
  });
});
