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

test('Edge is found on each system, and Chrome is preferred to it', () => {
  const onLinux = program('edge', 'microsoft-edge');
  expect(find({ PATH: path.dirname(onLinux) })).toBe(onLinux);

  program('Applications', 'Microsoft Edge.app/Contents/MacOS/Microsoft Edge');
  const edgeOnly = { ...CHROMIUM, macApps: CHROMIUM.macApps.slice(-1) };
  expect(findBrowser(edgeOnly, undefined, { env: { HOME: root }, platform: 'darwin' })).toMatch(/Edge$/);

  const env = { 'PROGRAMFILES(X86)': path.join(root, 'x86'), LOCALAPPDATA: path.join(root, 'local') };
  const onWindows = program('x86', 'Microsoft', 'Edge', 'Application', 'msedge.exe');
  expect(findBrowser(CHROMIUM, undefined, { env, platform: 'win32' })).toBe(onWindows);
  const chrome = program('local', 'Google', 'Chrome', 'Application', 'chrome.exe');
  expect(findBrowser(CHROMIUM, undefined, { env, platform: 'win32' })).toBe(chrome);
});
