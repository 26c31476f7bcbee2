// Draws the manifest's icons from icon.svg. Chrome takes no SVG there.
import { readFileSync } from 'node:fs';
import { importTypeScript } from './import-typescript.mjs';
import { fromRoot } from './paths.mjs';

const { launchPlainChromium } = await importTypeScript('e2e/support/chromium.ts');
const { icons } = JSON.parse(readFileSync(fromRoot('manifest.json'), 'utf8'));
const svg = readFileSync(fromRoot('extension/public/icon.svg'), 'utf8');

const browser = await launchPlainChromium();
try {
  for (const [size, file] of Object.entries(icons)) {
    const page = await browser.newPage({ viewport: { width: Number(size), height: Number(size) } });
    // The Chrome Web Store wants a clear margin around the largest.
    await page.setContent(`<body style="margin: ${size === '128' ? 8 : 0}px">${svg}`);
    await page.screenshot({ path: fromRoot('extension/public', file), omitBackground: true });
  }
} finally {
  await browser.close();
}
