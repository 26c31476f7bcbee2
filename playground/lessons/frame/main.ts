// The first script in a lesson's sandboxed frame. It starts the recorder, then writes the sketch's script tags.
import { relayToPlayground } from '../../relay-to-playground.ts';
import { pretendToServe } from './pretend-server.ts';
import { RUN_ELEMENT, type Run } from './run.ts';

const run = JSON.parse(document.getElementById(RUN_ELEMENT)?.textContent ?? '') as Run;
pretendToServe(run);
// A frame that is made from `srcdoc` has no parent but the page that wrote it.
relayToPlayground(window.parent, '*');
// The recorder finds its own frames in a stack by this name.
window.eval(`${run.recorder}\n//# sourceURL=p5-addon-inspector.js`);

// Blobs have this frame's origin, so their errors are not hidden. The recorder names them as it does the web editor's.
const paths = run.scripts.map(([name, code]) => [
  URL.createObjectURL(new Blob([code], { type: 'text/javascript' })),
  name,
]);
Object.assign(window, { objectUrls: Object.fromEntries(paths) as unknown });
document.write(paths.map(([url]) => `<script src="${url}"></${'script'}>`).join(''));
