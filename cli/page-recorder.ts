// Records one target after another, in one browser.
import type { Browser } from 'playwright-core';
import { readBuilt } from './built-files.ts';
import { CHROMIUM, findBrowser } from './find-browser.ts';
import { listenOnLoopback } from './loopback-server.ts';
import { swapP5, type P5Build } from './p5-build.ts';
import { launchBrowser, recordPage, type PageRecording, type RecordOptions } from './record-page.ts';
import { pageUrl, serveFolder } from './serve-folder.ts';
import type { Target } from './target.ts';
import { UserError } from './user-error.ts';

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

  async record(target: Target, build: P5Build | undefined, options: RecordOptions): Promise<PageRecording> {
    if (target.kind === 'trace') return { ...target.recording, notes: [] };
    if (target.kind === 'url') return this.recordUrl(target.url, build, options);
    const server = await listenOnLoopback(serveFolder(target.folder));
    try {
      return await this.recordUrl(pageUrl(server.origin, target.page), build, options);
    } finally {
      server.close();
    }
  }

  async close(): Promise<void> {
    await this.browser?.close();
  }

  private async recordUrl(
    url: string,
    build: P5Build | undefined,
    options: RecordOptions,
  ): Promise<PageRecording> {
    // A context of its own, so that no page finds what another has stored. A worker would get past `swapP5`.
    const context = await (await this.launch()).newContext({ serviceWorkers: build ? 'block' : 'allow' });
    try {
      const page = await context.newPage();
      const hasSwapped = build && (await swapP5(page, build));
      const scripts = [readBuilt('cli', 'relay.js'), readBuilt('cli', 'recorder.js')];
      const recording = await recordPage(page, url, scripts, options);
      if (hasSwapped?.() === false) {
        throw new UserError(
          '--p5 found no script tag for p5.js or p5.min.js to replace. It cannot replace a module, or p5 inside a bundle.',
        );
      }
      return recording;
    } finally {
      await context.close();
    }
  }
}
