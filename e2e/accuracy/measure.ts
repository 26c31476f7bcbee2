// Runs generated sets of addons on real p5, in shuffled orders, and compares `order-conflict` with what really
// happened to each reader.
import fc from 'fast-check';
import { addonFor, SKETCHES } from '../support/pages.ts';
import { startRecording } from '../support/recorded-page.ts';
import { sketchPage } from '../support/site.ts';
import { DECOYS, DEPENDENCIES } from './relations.ts';

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];
const ORDERS_PER_SET = 2;

const pair = fc.shuffledSubarray(NAMES, { minLength: 2, maxLength: 2 });
const relation = (kinds) =>
  fc.record({ kind: fc.constantFrom(...Object.keys(kinds)), pair, stage: fc.nat() });
const addonSet = fc.record({
  build: fc.constantFrom('1.11.13 minified', '2.0.5', '2.4.0 minified'),
  mode: fc.constantFrom('global', 'instance'),
  // One relation to a pair, so that a finding answers for exactly one; one canvas, so that its colour has one author.
  dependencies: fc.uniqueArray(relation(DEPENDENCIES), {
    minLength: 3,
    maxLength: 5,
    comparator: (a, b) =>
      `${a.pair.toSorted()}` === `${b.pair.toSorted()}` || (a.kind === 'canvas' && b.kind === 'canvas'),
  }),
  decoys: fc.array(relation(DECOYS), { minLength: 3, maxLength: 5 }),
  orders: fc.array(fc.shuffledSubarray(NAMES, { minLength: NAMES.length }), {
    minLength: ORDERS_PER_SET,
    maxLength: ORDERS_PER_SET,
  }),
});

function pageFor({ build, mode, dependencies, decoys }, order) {
  const addons = Object.fromEntries(NAMES.map((name) => [name, { load: `fn.is_${name} = true;` }]));
  [...decoys, ...dependencies].forEach(({ kind, pair: names, stage }, index) => {
    const { stages, code } = DEPENDENCIES[kind] ?? DECOYS[kind];
    code(`k${index}`, `top.lacked.add('${names}');`, stages[stage % stages.length]).forEach((parts, role) => {
      const addon = addons[names[role]];
      for (const [part, text] of Object.entries(parts)) addon[part] = `${addon[part] ?? ''} ${text}`;
    });
  });
  const scripts = Object.fromEntries(order.map((name) => [`${name}.js`, addonFor(build, addons[name])]));
  return sketchPage(build, {
    'truth.js': 'var lacked = new Set();',
    ...scripts,
    'sketch.js': SKETCHES[mode],
  });
}

async function runOnce(browser, set, order) {
  const { page, reportWhen, close } = await startRecording(browser, pageFor(set, order));
  try {
    const threw = ({ spans }) => spans.some(({ kind, state }) => kind === 'hook' && state === 'rejected');
    await reportWhen((report) => report.sketches[0]?.frames > 5 || threw(report));
    // Accesses are reported a task later, and sent with the next batch.
    await page.evaluate(() => new Promise((done) => setTimeout(done, 200)));
    const { findings } = await reportWhen(() => true);
    return {
      findings: findings.filter(({ severity }) => severity !== 'info'),
      lacked: await page.evaluate('[...lacked]'),
    };
  } finally {
    await close();
  }
}

export async function measureAccuracy(browser, { sets, seed }) {
  const result = { runs: 0, conflicts: [], falseAlarms: [] };
  for (const set of fc.sample(fc.noBias(addonSet), { numRuns: sets, seed })) {
    for (const order of set.orders) {
      const { findings, lacked } = await runOnce(browser, set, order);
      const pairOf = ({ code, addons }) => code === 'order-conflict' && `${addons.toReversed()}`;
      const setting = `${set.build}, ${set.mode}`;
      result.runs++;
      for (const names of lacked) {
        const { kind } = set.dependencies.find(({ pair: other }) => `${other}` === names);
        result.conflicts.push({
          kind,
          setting,
          found: findings.some((finding) => pairOf(finding) === names),
        });
      }
      result.falseAlarms.push(
        ...findings
          .filter((finding) => !lacked.includes(pairOf(finding)))
          .map(({ message }) => `${setting}: ${message}`),
      );
    }
  }
  return result;
}
