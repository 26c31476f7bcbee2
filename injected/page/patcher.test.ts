import { expect, test, vi } from 'vitest';

vi.stubGlobal('window', globalThis);
const { Patcher } = await import('./patcher.ts');

const fail = (message) => () => {
  throw new Error(message);
};

test('a fault before or after a call is reported, and the call goes through once', () => {
  const faults = [];
  const patcher = new Patcher(({ message }) => faults.push(message));
  const original = vi.fn(() => 'result');
  expect(patcher.watch(original, fail('before'))()).toBe('result');
  expect(patcher.watch(original, () => fail('after'))()).toBe('result');
  expect(() => patcher.watch(fail("the page's"), () => fail('after a throw'))()).toThrow("the page's");
  expect(original).toHaveBeenCalledTimes(2);
  expect(faults).toEqual(['before', 'after', 'after a throw']);
});

test('stop puts back what it can, and silences wrappers that the page has kept', () => {
  const patcher = new Patcher(fail('unexpected'));
  const [first, second, replacement] = [() => 1, () => 2, () => 3];
  const holder = Object.defineProperty({ second }, 'first', {
    value: first,
    writable: true,
    configurable: true,
  });
  const watcher = vi.fn();
  patcher.intercept(holder, 'first', watcher);
  patcher.intercept(holder, 'second', watcher);
  const kept = holder.second;
  holder.second = replacement;

  patcher.stop();
  expect([holder.first, holder.second, kept(), Object.keys(holder)]).toEqual([
    first,
    replacement,
    2,
    ['second'],
  ]);
  expect(watcher).not.toHaveBeenCalled();
});
