import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CHROMIUM, findBrowser } from './find-browser.ts';

const root = mkdtempSync(path.join(os.tmpdir(), 'browsers-'));
afterAll(() => rmSync(root, { recursive: true }));

function program(...parts) {
  const file = path.join(root, ...parts);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, '', { mode: 0o755 });
  return file;
}

const [onPath, bySetting, byFlag] = [program('bin', 'google-chrome'), program('setting'), program('flag')];
const nowhereUsual = { ...CHROMIUM, linuxPaths: [] };
const find = (env, chosen) => findBrowser(nowhereUsual, chosen, { env, platform: 'linux' });

test('the flag outranks the setting, which outranks PATH', () => {
  const env = { PATH: path.dirname(onPath) };
  expect(find(env)).toBe(onPath);
  expect(find({ ...env, P5_INSPECTOR_BROWSER: bySetting })).toBe(bySetting);
  expect(find({ ...env, P5_INSPECTOR_BROWSER: bySetting }, byFlag)).toBe(byFlag);
});

test('it looks in the usual places', () => {
  const app = program('Applications', 'Test.app');
  expect(
    findBrowser({ ...CHROMIUM, macApps: ['Test.app'] }, undefined, {
      env: { HOME: root },
      platform: 'darwin',
    }),
  ).toBe(app);
});

test('a wrong setting is an error, not a reason to use another browser', () => {
  expect(() => find({ PATH: path.dirname(onPath), CHROME_PATH: root })).toThrow('CHROME_PATH names');
});

test('with no browser it says how to get one', () => {
  expect(() => find({})).toThrow(/Install Chrome .* or set P5_INSPECTOR_BROWSER/);
});
