// Measures the precision and recall of `order-conflict`: `accuracy.mjs [sets] [seed]`.
import { importTypeScript } from './import-typescript.mjs';

const [sets = 100, seed = 1] = process.argv.slice(2).map(Number);
const { launchPlainChromium } = await importTypeScript('e2e/support/chromium.ts');
const { measureAccuracy } = await importTypeScript('e2e/accuracy/measure.ts');

const browser = await launchPlainChromium();
const { runs, conflicts, falseAlarms } = await measureAccuracy(browser, { sets, seed }).finally(() =>
  browser.close(),
);

const found = (list) => list.filter((conflict) => conflict.found).length;
const share = (part, whole) => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;
for (const kind of new Set(conflicts.map((conflict) => conflict.kind).sort())) {
  const ofKind = conflicts.filter((conflict) => conflict.kind === kind);
  const missedIn = new Set(ofKind.filter((conflict) => !conflict.found).map(({ setting }) => setting));
  console.log(
    `${kind}: ${share(found(ofKind), ofKind.length)}${missedIn.size ? `; missed on ${[...missedIn].join('; ')}` : ''}`,
  );
}
for (const message of falseAlarms) console.log(`False alarm on ${message}`);
console.log(`\n${runs} runs of ${sets} sets, seed ${seed}`);
console.log(`Precision: ${share(found(conflicts), found(conflicts) + falseAlarms.length)}`);
console.log(`Recall: ${share(found(conflicts), conflicts.length)}`);
for (const major of ['1', '2']) {
  const onMajor = conflicts.filter(({ setting }) => setting.startsWith(major));
  console.log(`Recall on ${major}.x: ${share(found(onMajor), onMajor.length)}`);
}
