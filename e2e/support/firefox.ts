// Real Firefox with the built extension, and its real DevTools.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { browserPath } from '../../scripts/browsers.mjs';
import { fromRoot } from '../../scripts/paths.mjs';
import { connectMarionette } from './marionette.ts';
import { until } from './until.ts';

const PREFERENCES = {
  'marionette.port': 0,
  'network.dns.disabled': true,
  'devtools.toolbox.footer.height': 520,
};

// Privileged code gets these, and `tab`, in scope.
const CHROME_PRELUDE = `
  const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs');
  const { gDevTools } = require('devtools/client/framework/devtools');
  const tab = gBrowser.tabs.find((candidate) => candidate.testKey === arguments[0]);
  const extension = WebExtensionPolicy.getByID(arguments[1]).extension;
  const toolbox = tab && gDevTools.getToolboxForTab(tab);
  const toolId = () => toolbox.getAdditionalTools().find(({ label }) => label === 'p5 Addons').id;
  const run = (browser, script) =>
    browser.browsingContext.currentWindowGlobal.getActor('MarionetteCommands').executeScript(script, [], { timeout: 30000 });`;

export async function launchFirefox() {
  const profile = mkdtempSync(path.join(os.tmpdir(), 'p5-inspector-firefox-'));
  const preferences = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});`);
  writeFileSync(path.join(profile, 'user.js'), preferences.join('\n'));
  const flags = [
    '--headless',
    '--marionette',
    '--remote-allow-system-access',
    '--no-remote',
    '--profile',
    profile,
  ];
  const child = spawn(browserPath('firefox'), flags, { stdio: 'ignore' });
  const send = await until('Firefox', () =>
    connectMarionette(Number(readFileSync(path.join(profile, 'MarionetteActivePort'), 'utf8'))),
  );
  await send('WebDriver:NewSession');
  const { value: extensionId } = await send('Addon:Install', {
    path: fromRoot('dist/firefox'),
    temporary: true,
  });
  await send('WebDriver:SetWindowRect', { width: 1280, height: 800 });
  await send('Marionette:SetContext', { value: 'chrome' });

  const inChrome = async (key, body) => {
    const script = `${CHROME_PRELUDE} return (async () => { ${body} })();`;
    return (await send('WebDriver:ExecuteScript', { script, args: [key, extensionId] })).value;
  };
  const asScript = (code) => JSON.stringify(`return (${code});`);
  let lastKey = 0;

  async function openTab(url) {
    const key = ++lastKey;
    await inChrome(
      0,
      `gBrowser.selectedTab = gBrowser.addTrustedTab('about:blank'); gBrowser.selectedTab.testKey = ${key};`,
    );
    const evaluate = (code) => inChrome(key, `return run(tab.linkedBrowser, ${asScript(code)});`);
    const inPanel = (code) =>
      inChrome(
        key,
        `const frame = toolbox.doc.getElementById('toolbox-panel-iframe-' + toolId());
        return run(frame.contentDocument.querySelector('browser'), ${asScript(code)});`,
      );
    const goto = async (address) => {
      const before = await until('a document', () => evaluate('performance.timeOrigin'));
      await inChrome(
        key,
        `tab.linkedBrowser.fixupAndLoadURIString(${JSON.stringify(address)}, { triggeringPrincipal: Services.scriptSecurityManager.getSystemPrincipal() });`,
      );
      await until(address, () =>
        evaluate(`location.href === ${JSON.stringify(address)} && performance.timeOrigin !== ${before}`),
      );
    };
    await goto(url);
    return {
      goto,
      evaluate,
      inPanel,
      async openDevTools() {
        await inChrome(
          key,
          `gBrowser.selectedTab = tab; await gDevTools.showToolboxForTab(tab, { toolId: 'webconsole' });`,
        );
        await until('the DevTools tab', () => inChrome(key, 'return toolId();'));
      },
      showPanel: () => inChrome(key, 'gBrowser.selectedTab = tab; await toolbox.selectTool(toolId());'),
      showsDebuggerAt: (file) =>
        inChrome(
          key,
          `const state = toolbox.getPanel('jsdebugger')?._getState();
          return toolbox.currentToolId === 'jsdebugger' && Boolean(state?.sources.selectedLocation?.source.url.endsWith(${JSON.stringify(file)}));`,
        ),
      closeDevTools: () => inChrome(key, 'await toolbox?.destroy();'),
      hasDevTools: () => inChrome(key, 'return Boolean(toolbox);'),
      screenshot: async () =>
        Buffer.from((await send('WebDriver:TakeScreenshot', { full: false })).value, 'base64'),
      resize: ({ width, height }) =>
        inChrome(
          key,
          `await toolbox.switchHost(${width < height} ? 'right' : 'bottom');
          const frame = toolbox.win.browsingContext.embedderElement;
          if (${width < height}) frame.style.width = '${width}px'; else frame.style.height = '${height + 30}px';`,
        ),
      setTheme: (theme) => inChrome(key, `Services.prefs.setStringPref('devtools.theme', '${theme}');`),
      close: () => inChrome(key, 'await toolbox?.destroy(); gBrowser.removeTab(tab);'),
    };
  }

  return {
    openTab,
    saveDownloadsIn: (folder) =>
      inChrome(
        0,
        `Services.prefs.setIntPref('browser.download.folderList', 2);
        Services.prefs.setStringPref('browser.download.dir', ${JSON.stringify(folder)});`,
      ),
    killBackground: () =>
      inChrome(
        0,
        'await extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true });',
      ),
    setHostAccess: (granted) =>
      inChrome(
        0,
        `const { ExtensionPermissions } = ChromeUtils.importESModule('resource://gre/modules/ExtensionPermissions.sys.mjs');
        await ExtensionPermissions.${granted ? 'add' : 'remove'}(extension.id, { permissions: [], origins: ['http://*/*', 'https://*/*'] }, extension);`,
      ),
    async close() {
      const exited = once(child, 'exit');
      await send('Marionette:Quit').catch(() => child.kill());
      await exited;
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
