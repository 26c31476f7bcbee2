// Records one page after another, in one browser.
import type { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import { readBuilt } from './built-files.ts';
import { CHROMIUM, findBrowser } from './find-browser.ts';
import { launchBrowser } from './launch-browser.ts';
import { swapP5, type P5Build } from './p5-build.ts';
import { recordPage, type PageRecording, type RecordOptions } from './record-page.ts';
import { UserError } from './user-error.ts';

const ON_THIS_MACHINE = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?\//;

export class PageRecorder {
  private browser: Browser | undefined;

  constructor(private readonly browserPath: string | undefined) {}

  /** Apart from `record`, because without a browser there is no point in trying the next page. */
  async launch(): Promise<Browser> {
    if (!this.browser?.isConnected()) {
      this.browser = await launchBrowser(findBrowser(CHROMIUM, this.browserPath));
    }
    return this.browser;
  }

  record(url: string, build: P5Build | undefined, options: RecordOptions): Promise<PageRecording> {
    // A worker would get past `swapP5`.
    return this.inContext({ serviceWorkers: build ? 'block' : 'allow' }, async (context) => {
      const page = await context.newPage();
      const hasSwapped = build && (await swapP5(page, build));
      const recording = await recordIn(page, url, options);
      if (hasSwapped?.() === false) {
        throw new UserError(
          '--p5 found no script tag for p5.js or p5.min.js to replace. It cannot replace a module, or p5 inside a bundle.',
        );
      }
      return recording;
    });
  }

  /** `route` sets up what the page gets and may send. A dialog is dismissed at once, as in every recording. */
  rerun(
    url: string,
    options: RecordOptions,
    route: (context: BrowserContext) => Promise<void>,
  ): Promise<PageRecording> {
    return this.inContext({ serviceWorkers: 'block', acceptDownloads: false }, async (context) => {
      // A page that is served in its server's place counts as public, and would lose its other local servers.
      if (ON_THIS_MACHINE.test(url)) await context.grantPermissions(['local-network-access']);
      await route(context);
      return recordIn(await context.newPage(), url, options);
    });
  }

  async close(): Promise<void> {
    await this.browser?.close();
  }

  /** A context of its own, so that no page finds what another has stored. */
  private async inContext<Result>(
    options: BrowserContextOptions,
    use: (context: BrowserContext) => Promise<Result>,
  ): Promise<Result> {
    const context = await (await this.launch()).newContext(options);
    try {
      return await use(context);
    } finally {
      await context.close();
    }
  }
}

function recordIn(page: Page, url: string, options: RecordOptions): Promise<PageRecording> {
  return recordPage(page, url, [readBuilt('cli', 'relay.js'), readBuilt('cli', 'recorder.js')], options);
}
