// Pages that do what they can to get in the recorder's way.
import { describe, expect, test } from 'vitest';
import { BATCH_EVENT, COMMAND_EVENT } from '../link/dom-link.ts';
import { addonFor, drawHookAddon, EMPTY_SKETCH } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { drawnFor, found, outline, userAddons, verdicts } from './support/reports.ts';
import { html, P5, sketchPage } from './support/site.ts';

const { start, record } = useRecorder();

describe.each(['1.11.13 minified', '2.4.0 minified'])('on p5 %s', (build) => {
  const loading = build.startsWith('1')
    ? "function preload() { loadStrings('lines.txt'); }\nfunction draw() {}"
    : "async function setup() { await loadStrings('lines.txt'); }\nfunction draw() {}";
  const hooked = { 'p5.a.js': drawHookAddon(build), 'sketch.js': loading };
  const expectWhole = (report) => {
    expect(userAddons(report).map(({ name }) => name)).toEqual(['p5.a']);
    expect(outline(report, 'load')).toEqual([expect.stringContaining('loadStrings lines.txt: fulfilled')]);
    expect(verdicts(report)).toEqual([]);
  };

  test('scripts that document.write adds are recorded', async () => {
    const tags = [P5[build], 'p5.a.js', 'sketch.js']
      .map((src) => `<script src="${src}"><\\/script>`)
      .join('');
    expectWhole(
      await record({ ...hooked, 'index.html': html(`<script>document.write('${tags}')</script>`) }),
    );
  });

  test('a document that is written again after it has loaded is recorded', async () => {
    const page = JSON.stringify(html(P5[build], 'p5.a.js', 'sketch.js')).replaceAll('</', '<\\/');
    const rewrite = `<script>onload = () => setTimeout(() => { document.open(); document.write(${page}); document.close(); })</script>`;
    expectWhole(await record({ ...hooked, 'index.html': html(rewrite) }));
  });

  test.each([
    ['Promise with a subclass', 'window.Promise = class extends Promise {};'],
    ['fetch with a wrapper', 'const inner = fetch; window.fetch = async (...args) => inner(...args);'],
    [
      'JSON and performance.now',
      "window.JSON = { parse: JSON.parse, stringify: () => '{}' }; performance.now = () => 0;",
    ],
  ])('a page that replaces %s is recorded', async (_, code) => {
    expectWhole(
      await record({
        ...hooked,
        'index.html': html(`<script>${code}</script>`, P5[build], 'p5.a.js', 'sketch.js'),
      }),
    );
  });

  test('brackets in a file name stay in the name and the source', async () => {
    const report = await record(
      sketchPage(build, { 'p5.a(1).js': drawHookAddon(build), 'sketch.js': loading }),
    );
    expect(userAddons(report)).toMatchObject([
      { name: 'p5.a(1)', source: expect.stringContaining('/p5.a(1).js:') },
    ]);
  });

  test('of many removed sketches the first, the latest and one that failed are kept, in page and reader alike', async () => {
    // Each in a task of its own: on a busy machine 1.x draws, and so throws, inside its constructor.
    const sketch = `(async () => {
      for (let made = 1; made <= 40; made++) await new Promise((done) => setTimeout(() => new p5((p) => {
        p.draw = () => { setTimeout(() => done(p.remove())); p.noLoop(); if (made === 15) throw new Error('odd one'); };
      })));
      new p5((p) => { p.draw = () => {}; });
    })();`;
    const { page, listener, reportWhen } = await start(
      sketchPage(build, { 'p5.a.js': drawHookAddon(build), 'sketch.js': sketch }),
    );
    const report = await reportWhen(({ notes }) => notes.join().includes('dropped (19)'));
    expect(report.model.sketches.map(({ removedAt }) => removedAt === undefined)).toEqual([
      ...Array(21).fill(false),
      true,
    ]);
    expect(verdicts(report)).toEqual(['error stage-error']);
    const replayed = await page.evaluate(
      ([batchEvent, commandEvent]) =>
        new Promise((done) => {
          document.addEventListener(batchEvent, ({ detail }) => done(JSON.parse(detail).events));
          document.dispatchEvent(new CustomEvent(commandEvent, { detail: '{"type":"replay","after":0}' }));
        }),
      [BATCH_EVENT, COMMAND_EVENT],
    );
    const lasting = (events) => events.filter(({ type }) => type !== 'frames');
    await expect.poll(() => lasting(listener.logs[0].events)).toEqual(lasting(replayed));
  });

  test('a sketch on a frozen p5 draws, and its addon is still listed', async () => {
    const sketch = `Object.freeze(p5); Object.freeze(p5.prototype);
      try { new p5((p) => { p.draw = () => { window.result = 'drew'; }; }); } catch (error) { window.result = error.name; }`;
    const files = sketchPage(build, {
      'p5.a.js': drawHookAddon(build),
      'sketch.js': `new p5(() => {});\n${sketch}`,
    });
    const { page, site, reportWhen } = await start(files);
    const plain = await page.context().browser().newPage();
    await plain.goto(site.url);
    const results = await Promise.all(
      [plain, page].map(async (tab) => (await tab.waitForFunction('window.result')).jsonValue()),
    );
    await plain.close();
    expect(results[1]).toBe(results[0]);
    expect(userAddons(await reportWhen(({ sketches }) => sketches.length)).map(({ name }) => name)).toEqual([
      'p5.a',
    ]);
  });

  test('no thenable or getter is set off, and an error that cannot be read is still reported', async () => {
    const load = `window.touched = [];
      Object.defineProperty(p5, 'Trap', { get() { touched.push('static'); throw new Error('static'); } });
      fn.loadOdd = () => ({ get then() { touched.push('then'); throw new Error('then'); } });`;
    const presetup = "addEventListener('odd', () => {}, { get signal() { touched.push('signal'); } });";
    const sketch = `function setup() { loadOdd(); }
      function draw() { if (frameCount === 3) throw { get message() { throw 1; }, get stack() { throw 2; } }; }`;
    const { page, reportWhen } = await start(
      sketchPage(build, { 'p5.odd.js': addonFor(build, { load, presetup }), 'sketch.js': sketch }),
    );
    const report = await reportWhen(
      (report) => found('stage-error')(report) && report.findings[0].message.includes('cannot be read'),
    );
    // The browser itself reads the option once.
    expect([await page.evaluate('touched'), report.notes]).toEqual([['signal'], []]);
  });
});

test('a drawing sketch sends only its frame totals, which replace each other', async () => {
  const { listener, reportWhen } = await start(sketchPage('2.4.0 minified', { 'sketch.js': EMPTY_SKETCH }));
  await reportWhen(drawnFor(1000));
  const [{ last }] = listener.logs;
  await reportWhen(drawnFor(3000));
  expect(listener.logs[0].events.filter(({ seq }) => seq > last).map(({ type }) => type)).toEqual(['frames']);
});
