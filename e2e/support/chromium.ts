// Real Chromium with the built extension, and its real DevTools.
import { chromium } from 'playwright-core';
import { WITHOUT_FEATURES } from '../../cli/launch-browser.ts';
import { browserPath, quickestChromium } from '../../scripts/browsers.mjs';
import { fromRoot } from '../../scripts/paths.mjs';
import { until } from './until.ts';

// Makes Playwright list DevTools windows as pages. It is an internal, which is why Playwright is pinned.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';

const ARGUMENTS = [
  WITHOUT_FEATURES,
  '--disable-background-networking',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];
const INSPECTOR_VIEW = "(await import('./ui/legacy/legacy.js')).InspectorView.InspectorView.instance()";

export const launchPlainChromium = () =>
  chromium.launch({ executablePath: browserPath('chromium'), args: ARGUMENTS });

export const launchQuickChromium = () =>
  chromium.launch({ executablePath: quickestChromium(), args: ARGUMENTS });

export async function launchChromium() {
  const extension = fromRoot('dist/chromium');
  const context = await chromium.launchPersistentContext('', {
    executablePath: browserPath('chromium'),
    viewport: null,
    colorScheme: null,
    ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache'],
    args: [
      ...ARGUMENTS,
      '--window-size=1280,800',
      `--load-extension=${extension}`,
      `--disable-extensions-except=${extension}`,
    ],
  });
  const browserSession = await context.browser().newBrowserCDPSession();
  const [firstPage] = context.pages();

  async function openTab(url) {
    const page = await context.newPage();
    const session = await context.newCDPSession(page);
    const { targetInfo } = await session.send('Target.getTargetInfo');
    const goto = (address) => page.goto(address, { waitUntil: 'commit' });
    let devtools, devtoolsTarget;
    const inDevTools = (body) =>
      devtools.evaluate(`(async () => { const view = ${INSPECTOR_VIEW}; ${body} })()`);
    const panelId = () =>
      inDevTools("return view.tabbedPane.tabIds().find((id) => id.endsWith('p5Addons'));");
    const panelFrame = () => devtools.frames().find((frame) => frame.url().endsWith('/panel.html'));
    const closeDevTools = async () => {
      if (devtools && !devtools.isClosed())
        await browserSession.send('Target.closeTarget', { targetId: devtoolsTarget });
      devtools = undefined;
    };
    await goto(url);
    return {
      goto,
      // Not through Playwright, which loses track of a page that returns from the back/forward cache.
      async evaluate(expression) {
        const { result, exceptionDetails } = await session.send('Runtime.evaluate', {
          expression,
          awaitPromise: true,
          returnByValue: true,
        });
        if (exceptionDetails) throw new Error(result.description);
        return result.value;
      },
      inPanel: (code) => panelFrame().evaluate(code),
      panelFrame,
      async openDevTools() {
        const known = context.pages();
        ({ targetId: devtoolsTarget } = await browserSession.send('Target.openDevTools', {
          targetId: targetInfo.targetId,
        }));
        devtools = await until('DevTools', () =>
          context.pages().find((other) => !known.includes(other) && other.url().startsWith('devtools://')),
        );
        await until('the DevTools tab', panelId);
      },
      showPanel: async () => inDevTools(`await view.showPanel(${JSON.stringify(await panelId())});`),
      showsDebuggerAt: (file) =>
        inDevTools(`if (view.tabbedPane.selectedTabId !== 'sources') return false;
          const { SourcesPanel } = await import('./panels/sources/sources.js');
          return SourcesPanel.SourcesPanel.instance().sourcesView().currentUISourceCode()?.url().endsWith(${JSON.stringify(file)});`),
      /** Opens a file as the Performance panel's Load button does, and gives the names of the events that it shows. */
      loadInPerformancePanel: (text) =>
        inDevTools(`await view.showPanel('timeline');
          const panel = (await import('./panels/timeline/timeline.js')).TimelinePanel.TimelinePanel.instance();
          await panel.loadFromFile(new File([${JSON.stringify(text)}], 'timeline.json'));
          const entries = () => panel.getFlameChart().getMainDataProvider();
          for (let tries = 0; tries < 100 && !entries().timelineData().entryLevels.length; tries++) await new Promise((done) => setTimeout(done, 100));
          return [...entries().timelineData().entryLevels].map((_, index) => entries().entryTitle(index));`),
      closeDevTools,
      hasDevTools: () => Boolean(devtools),
      screenshot: () => devtools.screenshot(),
      async resize({ width, height }) {
        await inDevTools(
          "(await import('./ui/legacy/legacy.js')).DockController.DockController.instance().setDockSide('undocked');",
        );
        await devtools.setViewportSize({ width, height: height + 27 });
      },
      setTheme: (theme) => devtools.emulateMedia({ colorScheme: theme }),
      async close() {
        await closeDevTools();
        await page.close();
      },
    };
  }

  return {
    openTab,
    saveDownloadsIn: (downloadPath) =>
      browserSession.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath }),
    async killBackground() {
      const session = await context.newCDPSession(firstPage);
      await session.send('ServiceWorker.enable');
      await session.send('ServiceWorker.stopAllWorkers');
      await session.detach();
    },
    close: () => context.close(),
  };
}
