// Finds browsers the way that `check` does.
import { runnerImport } from 'vite';
import { fromRoot } from './paths.mjs';

// Node 20 cannot import TypeScript by itself.
const { module: finder } = await runnerImport(fromRoot('cli', 'find-browser.ts'), { configFile: false });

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
