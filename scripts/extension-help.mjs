import { fromRoot } from './paths.mjs';

console.log(`
To load the extension:
  Chrome   open chrome://extensions, switch on Developer mode, choose "Load unpacked" and pick
           ${fromRoot('dist', 'chromium')}
  Firefox  open about:debugging#/runtime/this-firefox, choose "Load Temporary Add-on" and pick
           ${fromRoot('dist', 'firefox', 'manifest.json')}
  Or let "npm run chromium" or "npm run firefox" start the browser with it loaded.
Then open DevTools on a p5 page, choose the "p5 Addons" tab, and reload.
`);
