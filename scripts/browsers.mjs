// Finds browsers the way that `check` does.
import { importTypeScript } from './import-typescript.mjs';

const finder = await importTypeScript('cli/find-browser.ts');

export const BROWSERS = {
  chromium: { kind: finder.CHROMIUM, debianPackage: 'chromium' },
  // Chromium without its windows, which opens a page in far less time. The tests do without it if they must.
  shell: {
    kind: {
      label: "Chromium's headless shell",
      settings: ['P5_INSPECTOR_SHELL'],
      commands: ['chromium-headless-shell', 'chrome-headless-shell'],
      macApps: [],
      windowsPaths: [],
      linuxPaths: [],
      howToInstall: 'The tests are faster with it (on Debian: sudo apt install chromium-headless-shell)',
    },
    debianPackage: 'chromium-headless-shell',
    optional: true,
  },
  firefox: {
    kind: {
      label: 'Firefox',
      settings: ['P5_INSPECTOR_FIREFOX'],
      commands: ['firefox-esr', 'firefox'],
      macApps: ['Firefox.app/Contents/MacOS/firefox'],
      windowsPaths: ['Mozilla Firefox\\firefox.exe'],
      linuxPaths: ['/usr/bin/firefox-esr', '/usr/bin/firefox'],
      howToInstall:
        'Install it from https://www.mozilla.org/firefox/ (on Debian: sudo apt install firefox-esr)',
    },
    debianPackage: 'firefox-esr',
  },
};

/** Throws an error that says how to get the browser. */
export const browserPath = (name) => finder.findBrowser(BROWSERS[name].kind);

/** For a page that needs no extension. */
export function quickestChromium() {
  try {
    return browserPath('shell');
  } catch {
    return browserPath('chromium');
  }
}
