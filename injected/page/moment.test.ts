import { expect, test, vi } from 'vitest';

vi.stubGlobal('window', globalThis);
const { Call, Moment, undoAll } = await import('./moment.ts');
const { Patcher } = await import('./patcher.ts');

test('listeners hear in order until they leave, whatever the others throw', () => {
  const [heard, faults] = [[], []];
  const moment = new Moment(new Patcher((error) => faults.push(error)));
  const leave = moment.on((word) => heard.push(`first ${word}`));
  moment.on(() => {
    throw 'fault';
  });
  moment.on((word) => heard.push(`last ${word}`));
  moment.announce('a');
  leave();
  moment.announce('b');
  expect([heard, faults]).toEqual([
    ['first a', 'last a', 'last b'],
    ['fault', 'fault'],
  ]);
});

test("a call's listeners hear how it ended, and nothing once the recorder has stopped", () => {
  const heard = [];
  const patcher = new Patcher(() => {});
  const call = new Call(patcher);
  call.on(
    (name) =>
      ({ value }) =>
        heard.push([name, value]),
  );
  call.on(() => undefined);
  call.begin('hook')({ threw: false, value: 1 });
  patcher.stop();
  call.begin('late')({ threw: false, value: 2 });
  expect(heard).toEqual([['hook', 1]]);
});

test('several undos run last first, and once', () => {
  const undone = [];
  const undo = undoAll(
    () => undone.push(1),
    () => undone.push(2),
  );
  undo();
  undo();
  expect(undone).toEqual([2, 1]);
});
