import { describe, onTestFinished, test } from 'vitest';
import { launchChromium } from './chromium.ts';
import { launchFirefox } from './firefox.ts';
import { openPanel, renewPanel } from './panel-driver.ts';
import { useBrowser } from './shared-browser.ts';
import { serveSite } from './site.ts';
import { until } from './until.ts';

const LAUNCHERS = { Chromium: launchChromium, Firefox: launchFirefox };
const NAMES = Object.keys(LAUNCHERS);

/** To open DevTools takes longer than most tests, so each browser keeps a tab that has it for the next. */
const spareTabs = new Map();

async function keepAsSpare(name, tab) {
  if (spareTabs.has(name) || !(await tab.hasDevTools())) return tab.close();
  await tab.goto('about:blank');
  spareTabs.set(name, tab);
}

async function serve(files, options) {
  const site = await serveSite(files, options);
  onTestFinished(site.close);
  return site;
}

/**
 * Runs a file's tests in each browser. For what the browser has no part in, `testIn(name)` is a `test` for that one alone,
 * and `myShare(cases)` deals the cases of a `test.each` out between them.
 */
export function inEachBrowser(defineTests, names = NAMES) {
  describe.each(names)('in %s', (name) => {
    const browser = useBrowser(LAUNCHERS[name]);

    /** A page in a new tab, with no panel open anywhere but those of this test. */
    async function open(files, options) {
      await takeSpare()?.close();
      const site = await serve(files, options);
      const tab = await browser().openTab(site.url);
      onTestFinished(tab.close);
      return { site, tab };
    }

    function takeSpare() {
      const tab = spareTabs.get(name);
      spareTabs.delete(name);
      return tab;
    }

    /** As a user does it: open the page, open the panel, reload. */
    async function inspect(files, options) {
      const site = await serve(files, options);
      const spare = takeSpare();
      const tab = spare ?? (await browser().openTab(site.url));
      onTestFinished(({ task }) => (task.result.state === 'pass' ? keepAsSpare(name, tab) : tab.close()));
      if (spare) await tab.goto(site.url);
      const panel = await (spare ? renewPanel(tab) : openPanel(tab));
      await reload(tab, panel);
      return { site, tab, panel };
    }

    const testIn = (chosen) => (chosen === name ? test : () => {});
    const myShare = (cases) => cases.filter((_, index) => NAMES[index % NAMES.length] === name);

    defineTests({ name, serve, open, inspect, browser, testIn, myShare });
  });
}

export async function reload(tab, panel) {
  const before = await tab.evaluate('performance.timeOrigin');
  await panel.reload();
  await until('the reload', () => tab.evaluate(`performance.timeOrigin !== ${before}`));
}

/** True in a document that the recorder is in. */
export const HAS_RECORDER = "'_CTX_MIDDLE' in document";

export const inBrowser = (name, defineTests) => inEachBrowser(defineTests, [name]);
