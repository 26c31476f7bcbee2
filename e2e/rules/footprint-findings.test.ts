import { describe, expect, test } from 'vitest';
import { useRecordings } from '../replay/use-recordings.ts';
import { addonFor, EMPTY_SKETCH, is2x, SKETCHES } from '../support/pages.ts';
import { drawnFor, found, verdicts } from '../support/reports.ts';
import { html, P5, sketchPage } from '../support/site.ts';

const { record, only, expectHealthy } = useRecordings(import.meta.url);
const [V1, V2] = ['1.11.13 minified', '2.4.0 minified'];
const page = (build, addons, code = EMPTY_SKETCH) => sketchPage(build, { ...addons, 'sketch.js': code });
const REMOVES = 'new p5((p) => { p.draw = () => { if (p.frameCount === 8) p.remove(); }; });';
const afterRemoval = ({ model }) => model.sketches[0]?.removedAt < model.now - 400;

describe.each(['1.4.2', V1, '2.0.5', V2])('on p5 %s', (build) => {
  const member = (code) => addonFor(build, { load: code });

  test('a replacement is a collision, whatever else it calls, and a wrapper is none', async () => {
    const hex = member("fn.grid = () => 'hex';");
    const tiles = member('const cell = () => 1; fn.grid = function () { return cell.call(this); };');
    expect(
      await only(page(build, { 'p5.hex.js': hex, 'p5.tiles.js': tiles }), 'warning member-collision'),
    ).toMatchObject({
      addons: ['p5.tiles', 'p5.hex'],
      message: expect.stringContaining('both define grid'),
    });
    const wrapper = member('const inner = fn.grid; fn.grid = () => inner();');
    await expectHealthy(
      page(
        build,
        { 'p5.hex.js': hex, 'p5.tiles.js': wrapper },
        `p5.prototype.grid = () => 'mine';\n${EMPTY_SKETCH}`,
      ),
    );
  });

  test('to replace a p5 function that another addon has wrapped cuts that addon out', async () => {
    const addons = {
      'p5.log.js': member(
        'const inner = fn.circle; fn.circle = function (...args) { return inner.apply(this, args); };',
      ),
      'p5.square.js': member('fn.circle = function (x, y, d) { return this.rect(x, y, d, d); };'),
    };
    const { findings } = await record(page(build, addons), found('member-collision'));
    expect(findings.map(({ code, message }) => `${code}: ${message.split('. ')[0]}`)).toEqual([
      'member-collision: p5.log and p5.square both define circle',
      "core-override: p5.log wraps p5's circle.",
      "core-override: p5.square replaces p5's circle.",
    ]);
  });

  test('a browser global is hidden in global mode only', async () => {
    const addons = { 'p5.door.js': member('fn.open = () => {}; fn.knock = () => {};') };
    expect((await only(page(build, addons), 'warning shadows-global')).message).toContain(
      'p5.door adds open, and',
    );
    await expectHealthy(page(build, addons, SKETCHES.instance));
  });

  test('a listener that outlives remove() is a leak, unless the addon takes it off', async () => {
    const listens =
      "window.knock = () => {}; document.addEventListener('knock', knock, true); this.canvas.addEventListener('tap', knock);";
    const hook = (stage, body) =>
      is2x(build)
        ? `p5.registerAddon((p5, fn, lifecycles) => { lifecycles.${stage} = function () { ${body} }; });`
        : `p5.prototype.registerMethod('${stage}', function () { ${body} });`;
    const attach = hook(is2x(build) ? 'predraw' : 'pre', `if (this.frameCount === 1) { ${listens} }`);
    const { message, fix } = await only(
      page(build, { 'p5.leaky.js': attach }, REMOVES),
      'warning listener-leak',
    );
    expect(message).toContain('still listens for knock on document (p5.leaky.js:1)');
    expect(fix).toContain(build === V2 ? '{ signal: this._removeSignal }' : 'in a remove hook');
    const tidy = attach + hook('remove', "document.removeEventListener('knock', knock, { capture: true });");
    const hasEnded = ({ addons }) =>
      addons.flatMap(({ footprint }) => footprint?.listeners ?? []).filter(({ state }) => state === 'gone')
        .length === 2;
    expect(verdicts(await record(page(build, { 'p5.tidy.js': tidy }, REMOVES), hasEnded))).toEqual([]);
  });

  test('an addon for the other version is named, even if the browser hides its error or it throws none', async () => {
    const api = is2x(build) ? 'p5.prototype.registerMethod' : 'p5.registerAddon';
    const hidden = {
      'index.html': html(P5[build], '{{other}}/glow.js', 'sketch.js'),
      'glow.js': `${api}('pre');`,
      'sketch.js': EMPTY_SKETCH,
    };
    expect((await only(hidden, 'error wrong-p5-version')).message).toContain(
      `glow is made for another p5. It uses ${api.split('.').at(-1)}`,
    );
    const silent = await only(
      page(build, { 'p5.glow.js': `if (${api}) ${api}('pre');` }),
      'warning wrong-p5-version',
    );
    expect(silent.message).toContain('skipped itself');
  });

  test('an addon that adapts to either version, and a script that only asks which it is, are no fault', () =>
    expectHealthy(
      page(build, {
        'helpers.js': 'window.isNew = Boolean(p5.registerAddon && !p5.prototype.registerMethod);',
        'p5.both.js': `const hook = () => {};
          if (p5.prototype.registerMethod) for (const stage of ['pre', 'predraw']) p5.prototype.registerMethod(stage, hook);
          else p5.registerAddon((p5, fn, lifecycles) => Object.assign(lifecycles, { pre: hook, predraw: hook }));`,
      }),
    ));

  test('a renderer that is not there is one finding, with the nearest that is', async () => {
    const code = "function setup() {\n createCanvas(9, 9, 'WEBGL'); }";
    const isReady = (report) =>
      found('unknown-renderer')(report) && report.spans.some(({ name, end }) => name === 'setup' && end);
    expect(
      await only(page(build, {}, code), `${is2x(build) ? 'error' : 'warning'} unknown-renderer`, isReady),
    ).toMatchObject({
      message: expect.stringContaining("createCanvas (sketch.js:2) asks for the renderer 'WEBGL'"),
      fix: 'Write WEBGL, without quotes.',
    });
  });

  test('a sketch that loops again after remove() went on, and one that stops did not', async () => {
    const again = REMOVES.replace('p.remove();', '{ p.remove(); setInterval(() => p.redraw(), 20); }');
    expect((await only(page(build, {}, again), 'warning remove-ignored')).message).toContain(
      'went on drawing',
    );
    const beat = '<script>setTimeout(() => new p5((p) => { p.draw = () => {}; }), 300)</script>';
    expect(
      verdicts(
        await record(
          { ...page(build, {}, REMOVES), 'index.html': html(P5[build], 'sketch.js', beat) },
          afterRemoval,
        ),
      ),
    ).toEqual([]);
  });
});

test.each([
  [V2, 'lifecycles.afterSetup', 'Name it postsetup.'],
  [V2, 'lifecycles.preDraw', 'Name it predraw.'],
  [V2, 'lifecycles.teatime', 'Name it one of presetup, postsetup, predraw, postdraw, remove.'],
  [V1, 'postdraw', 'Name it post.'],
  [V1, 'preSetup', 'Name it beforeSetup.'],
  ['1.4.2', 'afterSetup', 'Use p5 1.x from 1.8, which has it.'],
])('on p5 %s the hook %s gets its right name', async (build, name, fix) => {
  const addon = is2x(build)
    ? addonFor(build, { load: `${name} = () => {};` })
    : `\np5.prototype.registerMethod('${name}', () => {});`;
  expect(await only(page(build, { 'p5.fade.js': addon }), 'warning unknown-hook')).toMatchObject({
    fix,
    message: expect.stringContaining('(p5.fade.js:2)'),
  });
});

test.each([
  ['2.0.5', { presetup: 'this._customActions.knocked?.();' }, '_customActions', 'p5 2.1 and later'],
  [
    '2.0.5',
    { load: "p5.registerDecorator('p5.prototype.circle', () => {});" },
    'registerDecorator',
    'p5 2.2.3 and later',
  ],
  [V2, { presetup: 'this._incrementPreload();' }, '_incrementPreload', 'p5 1.x'],
  [V1, { load: 'fn.sepia = 1; p5.renderers.sepia = class {};' }, 'renderers', 'p5 2.x'],
])('on p5 %s, %j is a version mismatch and no plain error', async (build, parts, api, releases) => {
  const { message, fix } = await only(
    page(build, { 'p5.new.js': addonFor(build, parts) }),
    'error wrong-p5-version',
  );
  expect([message, fix]).toEqual([
    expect.stringContaining(`It uses ${api},`),
    expect.stringContaining(`Use ${releases},`),
  ]);
});

test('an addon that throws for a reason of its own is not blamed on the version', async () => {
  const addon = "if (!p5.registerAddon) p5.prototype.registerMethod('pre', () => {});\nplanck.World();";
  expect((await only(page(V1, { 'p5.game.js': addon }), 'error script-failed')).message).toMatch(
    /^p5.game stopped with an error as it loaded \(p5.game.js:2\).*planck is not defined/,
  );
});

test('a name that 2.x cannot make global stops the sketch, whether the browser or the sketch has it', async () => {
  const addon = (name) => ({ 'p5.map.js': `p5.prototype.${name} = () => {};` });
  const hasReason = ({ spans }) => spans.some(({ reason }) => reason);
  await only(page(V2, addon('location')), 'error shadows-global', hasReason);
  const { fix } = await only(
    page(V2, addon('grid'), `function grid() {}\n${EMPTY_SKETCH}`),
    'error stage-error',
  );
  expect(fix).toBe('Rename grid in the sketch.');
});

test.each(['2.0.5', V2])(
  'on p5 %s remove() before the canvas is ignored, and the fix works',
  async (build) => {
    const afterLoad = (code) => page(build, {}, `onload = () => setTimeout(() => { ${code} });`);
    const { snippet } = await only(
      afterLoad('new p5((p) => { p.draw = () => {}; }).remove();'),
      'warning remove-ignored',
    );
    const fixed = `new p5((p) => { ${snippet}\n p.draw = () => {}; cancelled = true; }); new p5((p) => { p.draw = () => {}; });`;
    expect(verdicts(await record(afterLoad(fixed), afterRemoval))).toEqual([]);
  },
);

test('a hook is slow if it is so steadily, and for the frame rate', async () => {
  const busy = (condition) => ({
    'p5.blur.js': addonFor(V2, {
      postdraw: `if (${condition}) for (const end = performance.now() + 30; performance.now() < end; );`,
    }),
  });
  const manyFrames = ({ sketches }) => sketches[0]?.frames > 12;
  expect((await only(page(V2, busy('true')), 'warning slow-hook')).addons).toEqual(['p5.blur']);
  expect(verdicts(await record(page(V2, busy('this.frameCount < 4')), manyFrames))).toEqual([]);
  expect(
    verdicts(
      await record(
        page(V2, busy('true'), 'function setup() { frameRate(4); }\nfunction draw() {}'),
        manyFrames,
      ),
    ),
  ).toEqual([]);
});

test('naming notes each departure, and no name that follows the conventions', async () => {
  const addon = `Object.assign(p5.prototype, { load_rows() {}, loadRows() {}, MAX_ROWS: 9, RowTable: class {}, rowView: class {}, _my_own() {} });
    p5.Row = class {}; p5.RendererRows = class {};`;
  const { findings } = await record(page(V2, { 'p5.rows.js': addon }), drawnFor(0));
  expect(findings).toMatchObject([
    {
      severity: 'info',
      message:
        "p5.rows departs from p5's naming conventions: load_rows (not in camelCase); rowView (a class that is not in PascalCase); p5.Row (a class in p5's own namespace).",
    },
  ]);
});

test('a newer p5 gets a notice, and is recorded all the same', async () => {
  const files = {
    'index.html': html('p5.js', 'p5.glow.js', 'sketch.js'),
    'p5.js': { copyOf: P5[V2], replacing: ['2.4.0', '2.9.1'] },
    'p5.glow.js': addonFor(V2, { predraw: '' }),
    'sketch.js': EMPTY_SKETCH,
  };
  const report = await record(files, drawnFor(0));
  expect([verdicts(report), report.addons.at(-1).hooks]).toEqual([['info newer-p5'], ['predraw']]);
});
