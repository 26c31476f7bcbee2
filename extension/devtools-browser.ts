// Where the DevTools of Chrome and Firefox differ.
import browser from 'webextension-polyfill';
import { FIND_FUNCTION_EVENT } from '../link/dom-link.ts';
import type { Theme } from '../panel/host.ts';
import type { Source } from '../trace/model.ts';

interface Panels {
  themeName: string;
  onThemeChanged?: { addListener(listener: (name: string) => void): void };
  setThemeChangeHandler?(listener: (name: string) => void): void;
  openResource?(
    url: string,
    line: number,
    column: number,
    done: (result?: { isError?: boolean }) => void,
  ): void;
}

const panels = browser.devtools.panels as Panels;
const isFirefox = browser.runtime.getURL('').startsWith('moz-extension:');

export const HOW_TO_GRANT_ACCESS = isFirefox
  ? 'Open about:addons, choose p5 Addon Inspector, then Permissions and data, and switch on "Access your data for all websites".'
  : 'Open chrome://extensions, choose Details under p5 Addon Inspector, and set Site access to "On all sites".';

export const HOW_TO_ALLOW_FILES = isFirefox
  ? 'For a file on this computer, allow local files in about:addons, under p5 Addon Inspector, Permissions and data.'
  : 'For a file on this computer, switch on "Allow access to file URLs" in chrome://extensions, under Details.';

export function watchTheme(listener: (theme: Theme) => void): void {
  const report = (name: string): void => listener(name === 'dark' ? 'dark' : 'light');
  report(panels.themeName);
  panels.onThemeChanged?.addListener(report);
  panels.setThemeChangeHandler?.(report);
}

/** Resolves to false if the browser's debugger cannot be sent there. */
export async function openInDebugger({ url, line, column }: Source): Promise<boolean> {
  if (panels.openResource) {
    return new Promise((resolve) =>
      panels.openResource?.(url, (line ?? 1) - 1, (column ?? 1) - 1, (result) => resolve(!result?.isError)),
    );
  }
  // Firefox opens its debugger only at a function, and evaluates only in the top frame.
  const [opened] = await browser.devtools.inspectedWindow.eval(`(() => {
    let target;
    const detail = { place: ${JSON.stringify({ url, line, column })}, found: (value) => { target = value; } };
    document.dispatchEvent(new CustomEvent(${JSON.stringify(FIND_FUNCTION_EVENT)}, { detail }));
    if (target) inspect(target);
    return Boolean(target);
  })()`);
  return opened === true;
}
