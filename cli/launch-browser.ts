// Starts the browser, in its sandbox wherever that can run.
import type { Browser } from 'playwright-core';
import { firstLine, UserError } from './user-error.ts';

/** Of two such flags only the last counts, so this one repeats those of Playwright's that matter here. */
export const WITHOUT_FEATURES = `--disable-features=${[
  ...[
    'AvoidUnnecessaryBeforeUnloadCheckSync',
    'AvoidCorsURLLoaderRestartOnRedirect',
    'DestroyProfileOnBrowserClose',
  ],
  ...['HttpsUpgrades', 'HttpsFirstBalancedModeAutoEnable', 'PaintHolding', 'ThirdPartyStoragePartitioning'],
  ...[
    'AimEnabled',
    'LensOverlay',
    'MediaRouter',
    'NetworkTimeServiceQuerying',
    'OptimizationHints',
    'PreconnectToSearch',
  ],
  'TcpPortRandomizationWin',
  // Each new window would build the address bar's popups, which takes as long as loading p5.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup', 'PreloadTopChromeWebUI'],
].join()}`;
const ARGUMENTS = ['--disable-quic', '--enable-unsafe-swiftshader', WITHOUT_FEATURES];
const SANDBOX_FAILURE = /sandboxing failed|no usable sandbox|suid sandbox|new namespace|zygote_host/i;

const AS_ROOT = 'Chromium refuses it to the root user';
const NOT_ALLOWED = 'this system does not allow it, as many containers do not';

const reasons = new WeakMap<Browser, string>();

export async function launchBrowser(executablePath: string): Promise<Browser> {
  // Loaded only here: it takes a noticeable time, and `view` has no use for it.
  const { chromium } = await import('playwright-core');
  const launch = async (whyNoSandbox?: string): Promise<Browser> => {
    const browser = await chromium.launch({
      executablePath,
      args: ARGUMENTS,
      chromiumSandbox: !whyNoSandbox,
    });
    if (whyNoSandbox) reasons.set(browser, whyNoSandbox);
    return browser;
  };
  try {
    if (process.platform === 'linux' && process.getuid?.() === 0) return await launch(AS_ROOT);
    return await launch().catch((error: unknown) => {
      // Any other failure is no reason to give up the sandbox.
      if (!SANDBOX_FAILURE.test(String(error))) throw error;
      return launch(NOT_ALLOWED);
    });
  } catch (error) {
    throw new UserError(`Could not start the browser at ${executablePath}: ${firstLine(error)}`);
  }
}

/** Nothing if the browser has its sandbox. */
export function sandboxWarning(browser: Browser): string | undefined {
  const reason = reasons.get(browser);
  return reason && `The browser ran without its sandbox: ${reason}. Check only pages that you trust here.`;
}
