// The only code that puts anything into a page.
import browser from 'webextension-polyfill';
import type { ToRelay } from '../link/relay.ts';
import type { SurveyResult } from './messages.ts';
import { pressPlay, reloadSketchFrame } from './play-in-editor.ts';
import type { PageAccess } from './router.ts';

const WEB_ORIGINS = ['http://*/*', 'https://*/*'];

// A frame in an endless loop never answers.
const FRAME_WAIT = 1500;

// A registration cannot be limited to one tab, so it lasts only while a panel is open.
const EVERY_FRAME = {
  matches: [...WEB_ORIGINS, 'file:///*'],
  runAt: 'document_start' as const,
  allFrames: true,
  matchOriginAsFallback: true,
  persistAcrossSessions: false,
};
const SCRIPTS = [
  { ...EVERY_FRAME, id: 'relay', js: ['relay.js'] },
  { ...EVERY_FRAME, id: 'recorder', js: ['recorder.js'], world: 'MAIN' as const },
];

export class BrowserPageAccess implements PageAccess {
  private changes: Promise<void> = Promise.resolve();

  setInjecting(injecting: boolean): Promise<void> {
    const change = async (): Promise<void> => {
      const registered = (await browser.scripting.getRegisteredContentScripts()).length > 0;
      if (injecting && !registered) await browser.scripting.registerContentScripts(SCRIPTS);
      if (!injecting && registered) await browser.scripting.unregisterContentScripts();
    };
    return (this.changes = this.changes.then(change).catch(console.error));
  }

  async stopRecordersOutside(tabs: number[]): Promise<void> {
    const stop: ToRelay = { type: 'stop' };
    for (const { id } of await browser.tabs.query({})) {
      // Most tabs have no relay to answer.
      if (id !== undefined && !tabs.includes(id)) browser.tabs.sendMessage(id, stop).catch(() => {});
    }
  }

  hasHostAccess(): Promise<boolean> {
    return browser.permissions.contains({ origins: WEB_ORIGINS });
  }

  async addRelays(tabId: number): Promise<void> {
    await inFrames({ target: { tabId, allFrames: true }, files: ['relay.js'] });
  }

  async playInEditor(tabId: number): Promise<boolean> {
    const isTrueIn = async (allFrames: boolean, func: () => boolean): Promise<boolean> =>
      (await inFrames({ target: { tabId, allFrames }, func })).includes(true);
    return (
      (await isTrueIn(false, pressPlay)) ||
      (await isTrueIn(true, reloadSketchFrame)) ||
      // The tab's address is known even where the page is closed to us, or does not answer.
      /^https:\/\/editor\.p5js\.org\//.test((await browser.tabs.get(tabId)).url ?? '')
    );
  }

  async survey(tabId: number): Promise<SurveyResult[] | undefined> {
    try {
      const frames = await browser.scripting.executeScript({
        target: { tabId, allFrames: true },
        files: ['survey.js'],
        world: 'MAIN',
        injectImmediately: true,
      });
      return frames.flatMap(({ frameId, result }) =>
        typeof result === 'string' ? [{ document: `found${frameId}`, batch: result }] : [],
      );
    } catch {
      return undefined;
    }
  }
}

async function inFrames(injection: browser.Scripting.ScriptInjection): Promise<unknown[]> {
  const results = browser.scripting.executeScript({ ...injection, injectImmediately: true }).then(
    (frames) => frames.map(({ result }) => result),
    () => [],
  );
  return Promise.race([results, new Promise<[]>((resolve) => setTimeout(resolve, FRAME_WAIT, []))]);
}
