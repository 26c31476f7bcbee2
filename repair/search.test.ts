import { expect, test } from 'vitest';
import { followLine, hunksOf } from './diff.ts';
import { tagsOf } from './page/tags.ts';
import { findRepair } from './search.ts';
import { filesWith, modelOf, names, pageWith, SITE, SKETCH } from './test-runs.ts';

const p5 = (version) => `/npm/p5@${version}/lib/p5.js`;
const [A, B, C] = ['p5.a.js', 'p5.b.js', 'p5.c.js'];
const ADDONS = {
  [A]: { adds: ['alpha1'], hooks: ['predraw'] },
  [B]: { adds: ['beta'], hooks: ['predraw'] },
  [C]: { adds: ['gamma'] },
};
const move = (url, below) => ({ kind: 'move-tag', url: SITE + url, below: SITE + below });
const remove = (url) => ({ kind: 'remove-tag', url: SITE + url });
const HEALTHY = {};

/** `outcome` says, from the page's tags, how a run goes: its fault, who is blamed and what is proposed. */
async function search(sources, outcome, { sketch = SKETCH, ...options } = {}) {
  const ran = [];
  const runOf = (files) => {
    const tags = tagsOf(files[0]).map(({ src }) => src);
    const {
      fault,
      severity = 'error',
      blames = [],
      proposals,
      reached,
      events,
      addons = ADDONS,
    } = outcome(tags);
    const model = modelOf(files, {
      addons,
      events,
      reached: reached ?? (fault && severity === 'error' ? 'setup' : 'running'),
    });
    const ids = model.addons
      .filter(({ source }) => blames.some((name) => source.url.endsWith(name)))
      .map(({ id }) => id);
    return {
      model,
      findings: fault
        ? [
            {
              code: fault,
              severity,
              message: `${fault}.`,
              addons: ids,
              proposals,
              explains: model.throws.map(({ id }) => id),
            },
          ]
        : [],
    };
  };
  const files = filesWith(pageWith(...sources, 'sketch.js'), { 'sketch.js': sketch });
  const run = async (edited) => {
    ran.push(
      tagsOf(edited[0])
        .map(({ src }) => src)
        .slice(0, -1),
    );
    return runOf(edited);
  };
  const repair = await findRepair({ files, first: runOf(files), names, run, ...options });
  return {
    ...repair,
    ran,
    tags: tagsOf(repair.files[0])
      .map(({ src }) => src)
      .slice(0, -1),
  };
}

const above = (tags, upper, lower) => tags.indexOf(upper) < tags.indexOf(lower);

test('a healthy page is not run again', async () => {
  expect(await search([p5('2.4.0')], () => HEALTHY)).toMatchObject({
    state: 'not-needed',
    runs: 0,
    changed: [],
  });
});

test("a finding's own edit is tried before its change of p5", async () => {
  const proposals = [{ kind: 'change-p5', version: '1.11.13' }, move(A, B)];
  const repair = await search([p5('2.4.0'), A, B], (tags) =>
    above(tags, A, B) && tags[0] === p5('2.4.0') ? { fault: 'order', proposals } : HEALTHY,
  );
  expect(repair).toMatchObject({ state: 'verified', runs: 1, tags: [p5('2.4.0'), B, A] });
  expect(
    hunksOf(repair.changed[0])[0]
      .lines.map(({ sign }) => sign)
      .join(''),
  ).toBe('  - + ');
});

test('without a proposal it turns the suspects round, and says what it has learnt', async () => {
  const repair = await search([p5('2.4.0'), C, A, B], (tags) =>
    above(tags, A, B) ? { fault: 'threw', blames: [A, B] } : HEALTHY,
  );
  expect(repair).toMatchObject({ runs: 1, learnt: ['The sketch runs when p5.b comes before p5.a.'] });
});

test('it finds an earlier minor release, last of all', async () => {
  const repair = await search([p5('1.11.13'), A, B], ([first]) =>
    first === p5('1.10.0') ? HEALTHY : { fault: 'threw' },
  );
  expect(repair).toMatchObject({
    state: 'verified',
    learnt: ['The sketch runs on p5 1.10.0, and not on 1.11.13.'],
  });
  expect(repair.ran[0]).toEqual([p5('1.11.13'), B, A]);
});

test('one fault hides the next, and an edit that was not needed is dropped', async () => {
  const repair = await search([p5('2.4.0'), A, B, C], (tags) => {
    if (!tags.includes(C)) return HEALTHY;
    return above(tags, A, B)
      ? { fault: 'first', proposals: [move(A, B)] }
      : { fault: 'second', proposals: [remove(C)] };
  });
  expect(repair).toMatchObject({
    state: 'verified',
    runs: 3,
    tags: [p5('2.4.0'), A, B],
    steps: [expect.stringContaining('remove')],
  });
});

test.each([
  [4, 'verified'],
  [5, 'partial'],
])('%i faults in a row end as %s', async (count, state) => {
  const libraries = Array.from({ length: count }, (_, n) => `libraries/p5.n${n}.js`);
  const repair = await search([p5('2.4.0'), ...libraries], (tags) => {
    const next = libraries.find((library) => tags.includes(library));
    return next
      ? { fault: 'x'.repeat(tags.length), severity: 'warning', proposals: [remove(next)] }
      : HEALTHY;
  });
  expect([repair.state, repair.steps.length, repair.remaining.length]).toEqual([state, 4, count - 4]);
});

test('a library that a handler uses stays, and a pair that fails together is named', async () => {
  const repair = await search(
    [p5('2.4.0'), A, B],
    (tags) =>
      tags.includes(A) && tags.includes(B)
        ? { fault: 'threw', blames: [A, B], proposals: [remove(A)] }
        : HEALTHY,
    { sketch: `${SKETCH}function mousePressed() { alpha1(); beta(); }` },
  );
  expect(repair).toMatchObject({
    state: 'none',
    changed: [],
    declined: [expect.stringContaining('uses alpha1')],
    learnt: ['It fails in this way only with both of these: p5.a and p5.b.'],
  });
  expect(repair.tried[0]).toEqual({ step: expect.stringContaining('move'), outcome: 'threw.' });
});

test('a library that works by being there goes only if the failure points to it', async () => {
  const outcome = (blames) => (tags) => (tags.includes(A) ? { fault: 'threw', blames } : HEALTHY);
  expect((await search([p5('2.4.0'), A], outcome([]))).state).toBe('none');
  expect((await search([p5('2.4.0'), A], outcome([A]))).state).toBe('verified');
});

test('a warning is not silenced by a removal or by another p5', async () => {
  const repair = await search([p5('2.4.0'), A, C], (tags) =>
    tags.length === 4 && tags[0] === p5('2.4.0')
      ? { fault: 'order', severity: 'warning', blames: [A, C] }
      : HEALTHY,
  );
  expect(repair.state).toBe('none');
});

test.each([
  ['no sketch', { reached: 'nothing' }, 'No sketch starts.'],
  ['no draw', { reached: 'frames without draw' }, "The sketch's draw does not run."],
  ['an addon that skips that p5', { addons: {} }, 'p5.a does nothing on that p5.'],
])('a quiet rerun with %s is no repair', async (_, quiet, outcome) => {
  const repair = await search([p5('2.4.0'), A], ([first]) =>
    first === p5('2.4.0') ? { fault: 'threw' } : quiet,
  );
  expect([repair.state, repair.tried[0].outcome]).toEqual(['none', outcome]);
});

test.each([
  ['elipse', false],
  ['curveVertex', true],
])('for want of %s, guessing at the page is worth a run: %s', async (name, isWorthIt) => {
  const events = [{ type: 'thrown', reason: `ReferenceError: ${name} is not defined`, t: 0 }];
  expect((await search([p5('2.4.0')], () => ({ fault: 'threw', events, reached: 'running' }))).runs > 0).toBe(
    isWorthIt,
  );
});

test('a host that may add no script gets the edit untried', async () => {
  const proposals = [{ kind: 'add-library', name: 'Tone', version: '14.7.77' }];
  const repair = await search([p5('2.4.0')], () => ({ fault: 'missing', proposals }), {
    mayAddScripts: false,
  });
  expect(repair).toMatchObject({
    state: 'none',
    runs: 0,
    untried: [{ changed: [{ text: expect.stringContaining('tone@14.7.77') }] }],
  });
});

test('it stops at its limits, and when it is cancelled', async () => {
  const stuck = (options) => search([p5('2.4.0'), A, B, C], () => ({ fault: 'threw' }), options);
  expect(await stuck({ limits: { runs: 2 } })).toMatchObject({ state: 'none', runs: 2, stopped: 'runs' });
  expect(await stuck({ limits: { seconds: 0 } })).toMatchObject({ runs: 0, stopped: 'seconds' });

  const controller = new AbortController();
  const cancelled = await search(
    [p5('2.4.0'), A, B],
    (tags) => (above(tags, A, B) ? { fault: 'threw' } : HEALTHY),
    {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    },
  );
  expect(cancelled).toMatchObject({ state: 'none', runs: 1, stopped: 'cancelled' });
});

test('a rerun that cannot be made is told, and the search goes on', async () => {
  const repair = await search([p5('2.4.0')], () => ({ fault: 'threw' }), {
    run: () => Promise.reject(new Error('No npm.')),
  });
  expect(repair.tried.map(({ outcome }) => outcome)).toEqual(Array(repair.runs).fill('No npm.'));
  expect(repair.runs).toBeGreaterThan(1);
});

test('a line is followed through an edit', () => {
  expect([1, 2, 4].map((line) => followLine('a\nnew\nb\nc\n', 'x\ny\na\nb\n  c\n', line))).toEqual([3, 4, 5]);
});
