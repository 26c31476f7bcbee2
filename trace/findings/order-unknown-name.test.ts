import { expect, test } from 'vitest';
import { fold } from '../fold.ts';
import { declaring, logOf } from '../log/test-logs.ts';
import { orderUnknownName } from './order-unknown-name.ts';

const SKETCH = { type: 'sketch', id: 9, runtime: 1 };
const findingsFor = (...events) => orderUnknownName(fold([logOf(events)]));

test.each([
  ['physicEngine', 'physicsEngine', 'warning'],
  ['capture', 'p5.capture', 'warning'],
  ['P5Play.js', 'p5play', 'warning'],
  ['ink', 'pink', 'info'],
  ['camera', 'physics', 'info'],
])('"%s" beside "%s" is a %s', (wanted, present, severity) => {
  const [finding, ...more] = findingsFor(
    declaring(2, 'asker', { after: [wanted] }),
    declaring(3, present),
    SKETCH,
  );
  expect([finding.severity, finding.fix.includes(`"${present}"`), more]).toEqual([
    severity,
    severity === 'warning',
    [],
  ]);
});

test('names in orderAddons are checked too', () => {
  const request = { type: 'order-request', runtime: 1, names: ['gravty', 'physics'], trial: false };
  expect(findingsFor(declaring(2, 'gravity'), declaring(3, 'physics'), request, SKETCH)).toMatchObject([
    { fix: 'Write "gravity" instead.' },
  ]);
});

test('nothing is said while the addon may still be loading', () => {
  expect(findingsFor(declaring(2, 'asker', { after: ['later'] }))).toEqual([]);
});
