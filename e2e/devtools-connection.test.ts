import { expect, onTestFinished, test } from 'vitest';
import { HAS_RECORDER, inEachBrowser, reload } from './support/devtools.ts';
import { drawHookAddon, editorPage, EMPTY_SKETCH } from './support/pages.ts';
import { drivePanel, openPanel } from './support/panel-driver.ts';
import { html, P5, sketchPage } from './support/site.ts';
import { until } from './support/until.ts';

const FAST = '1.11.13 minified';
const pageWith = (addon, build = FAST) =>
  sketchPage(build, { [`${addon}.js`]: drawHookAddon(build), 'sketch.js': EMPTY_SKETCH });
const drawing = (tab) => until('the sketch to draw', () => tab.evaluate('window.frameCount > 1'));
const IS_WRAPPED = "Function.prototype.toString.call(p5.prototype.loadJSON).includes('native code')";

inEachBrowser(({ open, inspect, browser, testIn }) => {
  test('nothing runs in any page until the panel opens, or after it closes', async () => {
    const { site, tab } = await open(pageWith('p5.a'));
    await tab.openDevTools();
    await tab.goto(`${site.url}?devtools-only`);
    await drawing(tab);
    expect(await tab.evaluate(HAS_RECORDER)).toBe(false);

    await tab.showPanel();
    const panel = drivePanel(tab.inPanel);
    await reload(tab, panel);
    await drawing(tab);
    expect(await tab.evaluate(`[${HAS_RECORDER}, ${IS_WRAPPED}]`)).toEqual([true, true]);

    const [plain, uninspected] = [await open({ 'index.html': html() }), await open(pageWith('p5.b'))];
    await drawing(uninspected.tab);
    await expect
      .poll(() => uninspected.tab.evaluate(`[${HAS_RECORDER}, ${IS_WRAPPED}]`))
      .toEqual([false, false]);

    await tab.closeDevTools();
    await expect.poll(() => tab.evaluate(`[${HAS_RECORDER}, ${IS_WRAPPED}]`)).toEqual([false, false]);
    await expect.poll(() => plain.tab.evaluate(HAS_RECORDER)).toBe(false);
    const frames = await tab.evaluate('(redraw(), frameCount)');
    expect(await tab.evaluate('(redraw(), frameCount)')).toBeGreaterThan(frames);
    await tab.goto(`${site.url}?closed`);
    expect(await tab.evaluate(HAS_RECORDER)).toBe(false);
  });

  test('on a running page the panel shows what it can find, and offers to record', async () => {
    const { tab } = await open(
      sketchPage('2.4.0', {
        'p5.glow.js':
          'p5.registerAddon(function glow(p5, fn, lifecycles) { lifecycles.predraw = function () { this.glowing = true; }; });',
        'sketch.js': EMPTY_SKETCH,
      }),
    );
    await drawing(tab);
    const globals = await tab.evaluate('Object.keys(window)');
    const panel = await openPanel(tab);
    await expect.poll(panel.nodes).toEqual(['glow', 'p5 core']);
    expect(await panel.text('.versions')).toBe('p5 2.4.0');
    expect(await tab.evaluate('Object.keys(window)')).toEqual(globals);

    await panel.click('.finding button', 'Reload and record');
    await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.glow']);
    expect(await panel.text('.findings')).toBe('');
  });

  test('a sketch that is already playing in the web editor is found too', async () => {
    const { tab } = await open(editorPage('1.11.13'));
    const files = {
      'p5.trail.js': "p5.prototype.registerMethod('pre', function fadeTrail() {});",
      'sketch.js': `${EMPTY_SKETCH}\ntop.postMessage('playing', '*');`,
    };
    await until('the editor', () => tab.evaluate('Boolean(window.play)'));
    await tab.evaluate(
      `new Promise((done) => { addEventListener('message', () => done(true)); play(${JSON.stringify(files)}); })`,
    );
    const panel = await openPanel(tab);
    await expect.poll(panel.nodes).toEqual(['fadeTrail', 'p5 core']);
    await tab.evaluate(`play(${JSON.stringify(files)})`);
    await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.trail']);
  });

  test('it follows navigations, the back button, and frames that come and go', async () => {
    const { site, tab, panel } = await inspect({
      ...pageWith('p5.top'),
      'plain.html': html(),
      'p5.inner.js': drawHookAddon(FAST),
      'inner.html': html(P5[FAST], 'p5.inner.js', 'sketch.js'),
    });
    await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.top']);
    await tab.evaluate(
      "void document.body.append(Object.assign(document.createElement('iframe'), { src: 'inner.html' }))",
    );
    await expect.poll(panel.nodes).toEqual(['p5 core', 'p5 core', 'p5.inner', 'p5.top']);
    await panel.enter('select[aria-label=Sketch]', 'Sketch 2 (global, in a frame)');
    await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.inner']);
    await tab.evaluate("document.querySelector('iframe').remove()");
    await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.top']);

    const born = await tab.evaluate('performance.timeOrigin');
    await tab.goto(`${site.url}plain.html`);
    await expect.poll(() => panel.text('.empty-state h2')).toBe('Waiting for p5');
    await tab.evaluate('history.back()');
    await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.top']);
    // The same document, so it came from the back/forward cache.
    expect(await tab.evaluate('performance.timeOrigin')).toBe(born);
  });

  test('two inspected tabs stay apart', async () => {
    const first = await inspect(pageWith('p5.first'));
    const second = await inspect(pageWith('p5.second', '2.4.0 minified'));
    await expect.poll(second.panel.nodes).toEqual(['p5 core', 'p5.second']);
    await second.tab.closeDevTools();
    await expect.poll(() => second.tab.evaluate(HAS_RECORDER)).toBe(false);

    await first.tab.showPanel();
    await expect.poll(first.panel.nodes).toEqual(['p5 core', 'p5.first']);
    await reload(first.tab, first.panel);
    await first.panel.view('Frames');
    await expect.poll(() => first.panel.text('.frames-table')).toContain('p5.first');
  });

  test('killing the background 20 times loses no event and repeats none', async () => {
    const { tab, panel } = await inspect(
      sketchPage('2.4.0 minified', {
        'sketch.js': `let count = 0;
          async function setup() {
            while (!window.enough) { await loadJSON('data.json?n=' + ++count); await new Promise((done) => setTimeout(done, 15)); }
            window.total = count;
          }`,
      }),
    );
    await panel.view('Loading');
    await panel.enter('input[type=search]', 'loadJSON');
    const loadCount = async () =>
      Number(/(\d+) × loadJSON/.exec(await panel.text('.row.load .name'))?.[1] ?? 0);
    for (let kills = 0; kills < 20; kills++) {
      const before = await loadCount();
      await expect.poll(loadCount).toBeGreaterThan(before + 2);
      await browser().killBackground();
    }
    const total = await until('the last load', () => tab.evaluate('(window.enough = true, window.total)'));
    await expect.poll(loadCount).toBe(total);
    await expect.poll(() => panel.text('#tab-Loading')).toBe('Loading');

    await browser().killBackground();
    await reload(tab, panel);
    await expect.poll(() => panel.text('#tab-Loading')).toContain('pending');
  });

  testIn('Chromium')('forged events and markup from the page stay text', async () => {
    const markup = '<img src=x onerror="document.title=1">';
    const { panel } = await inspect(
      sketchPage('2.4.0 minified', {
        'sketch.js': `p5.registerAddon(() => {}, { name: ${JSON.stringify(markup)} });
          p5.registerAddon(() => {}, { name: '__proto__' });
          const forge = (detail) => document.dispatchEvent(new CustomEvent('p5-addon-inspector:batch', { detail }));
          function setup() { setTimeout(() => ['{', 'null', '{"after":0,"last":1,"now":0,"events":7}'].forEach(forge), 500); }`,
      }),
    );
    await expect
      .poll(() => panel.text('.findings'))
      .toContain('Malformed messages from the page were ignored (3).');
    expect(await panel.nodes()).toEqual([markup, '__proto__', 'p5 core']);
    expect(await panel.texts('img')).toEqual([]);
  });

  testIn('Firefox')('without host access the panel says how to grant it', async () => {
    const { tab } = await open(pageWith('p5.a'));
    await browser().setHostAccess(false);
    onTestFinished(() => browser().setHostAccess(true));
    const panel = await openPanel(tab);
    await expect.poll(() => panel.text('.findings')).toContain('about:addons');
    await browser().setHostAccess(true);
    await expect.poll(() => panel.text('.findings')).not.toContain('about:addons');
    await reload(tab, panel);
    await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.a']);
  });
});
