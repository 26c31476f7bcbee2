import browser from 'webextension-polyfill';
import { PANEL_PORT, RELAY_PORT } from './messages.ts';
import { BrowserPageAccess } from './page-access.ts';
import { Router } from './router.ts';

const router = new Router(new BrowserPageAccess());

browser.runtime.onConnect.addListener((port) => {
  const { name, sender } = port;
  if (name.startsWith(PANEL_PORT) && sender?.url?.startsWith(browser.runtime.getURL(''))) {
    router.addPanel(port, Number(name.slice(PANEL_PORT.length)));
  } else if (name.startsWith(RELAY_PORT) && sender?.tab?.id !== undefined) {
    // The browser says which tab a relay is in, so no page can speak for another.
    router.addRelay(port, sender.tab.id, name.slice(RELAY_PORT.length));
  }
});
browser.permissions.onAdded.addListener(() => router.onHostAccessChanged());
browser.permissions.onRemoved.addListener(() => router.onHostAccessChanged());
