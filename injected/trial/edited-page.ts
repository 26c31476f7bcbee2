// Runs edited files in place of the server's. The page that is arriving is set aside, and the edited one is written into
// the same document, so its address, its storage and the order of its events stay as they would be.
import { listen } from '../../link/dom-link.ts';
import type { TrialFile, TrialFiles } from '../../link/trial.ts';
import { now, stringify } from '../page/natives.ts';
import type { Patcher } from '../page/patcher.ts';
import { READ_AGAIN, writableHtml } from './writable-html.ts';

const FORBIDDEN = "the page's content security policy does not let edited code run";

export class EditedPage {
  private writtenAt = Infinity;
  private readonly ownAddresses = new Map<string, string>();

  constructor(private readonly files: TrialFiles) {}

  async run(patcher: Patcher, drop: (reason: string) => void): Promise<void> {
    const { page, scripts } = this.files;
    if (page.url !== document.URL.replace(/#.*/s, '')) return drop('the page has changed since');
    const onViolation = (event: Event): void => {
      const { disposition, effectiveDirective, blockedURI } = event as SecurityPolicyViolationEvent;
      const isOurs = /^script-src(-elem)?$/.test(effectiveDirective) && /^(blob|inline)/.test(blockedURI);
      if (isOurs && disposition === 'enforce') drop(FORBIDDEN);
    };
    patcher.untilStopped(listen(window, 'securitypolicyviolation', onViolation));

    try {
      setPageAside();
    } catch {
      return drop(FORBIDDEN);
    }
    const all = [page, ...scripts];
    const types = await Promise.all(all.map(typeIfUnchanged));
    const changed = all[types.indexOf(undefined)];
    if (changed) return drop(`${changed.path} has changed since`);

    let html = writableHtml(page, types[0] ?? '', addressOf(''));
    scripts.forEach(({ url, runnable, standIn }, index) => {
      const address = addressOf(runnable, types[index + 1]);
      this.ownAddresses.set(address, url);
      html = html.replaceAll(standIn, address);
    });
    try {
      this.writtenAt = now();
      write(html);
    } catch {
      drop(FORBIDDEN);
    }
  }

  /**
   * The browser looks ahead for files, even in the page that is set aside. It reports no download for an edited module
   * that is imported, so the check of that file stands for one.
   */
  isScript({ name, initiatorType, startTime }: PerformanceResourceTiming): boolean {
    if (startTime >= this.writtenAt) return initiatorType === 'script';
    return initiatorType === 'fetch' && this.files.scripts.some(({ url, hasTag }) => url === name && !hasTag);
  }

  withOwnAddresses(json: string): string {
    for (const [address, own] of this.ownAddresses) {
      json = json.replaceAll(address, () => stringify(own).slice(1, -1));
    }
    return json.replace(new RegExp(`[?&]${READ_AGAIN}`, 'g'), '');
  }
}

function setPageAside(): void {
  // A script that the parser is running cannot open the document, but can have the rest of it read as text.
  if (document.currentScript) document.write('<plaintext hidden>');
  else document.open();
}

/** The type is kept, since it may name the encoding. */
async function typeIfUnchanged({ url, original }: TrialFile): Promise<string | undefined> {
  try {
    const response = await fetch(url, { cache: 'no-cache' });
    if ((await response.text()) !== original) return undefined;
    return response.headers.get('content-type') ?? '';
  } catch {
    return undefined;
  }
}

function addressOf(code: string, type: string = 'text/javascript'): string {
  return URL.createObjectURL(new Blob([code], { type }));
}

function write(html: string): void {
  document.open();
  document.write(html);
  // The parser goes on waiting for the empty script, and nobody hears of it.
  document.scripts[0]?.remove();
  document.close();
}
