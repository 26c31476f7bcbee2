// Finds browsers the way that `check` does.
import { importTypeScript } from './import-typescript.mjs';

const finder = await importTypeScript('cli/find-browser.ts');

export const BROWSERS = {
  chromium: { kind: finder.CHROMIUM, debianPackage: 'chromium' },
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
