import { createRoot } from 'react-dom/client';
import type { PlaygroundContent } from '../link/playground-content.ts';
import { mountPanel } from '../panel/mount.tsx';
import { PlaygroundHost } from './playground-host.ts';
import { SketchPane } from './sketch-pane.tsx';
import './playground.css';

const { sketches, logs } = (await (await fetch('content.json')).json()) as PlaygroundContent;
const sketchRoot = createRoot(document.getElementById('sketch') as HTMLElement);
const host = new PlaygroundHost(runSketch);
let runs = 0;

/** The address names the example, so that a reload or a link keeps it. */
function runSketch(): void {
  const current = sketches[Number(location.hash.slice(1)) - 1] ?? sketches[0];
  if (!current) return;
  host.forgetAll();
  const pick = (index: number): void => void (location.hash = String(index + 1));
  sketchRoot.render(<SketchPane sketches={sketches} current={current} run={++runs} onPick={pick} />);
}

mountPanel(document.getElementById('panel') as HTMLElement, host);
if (logs) host.emit({ type: 'saved', logs });
addEventListener('hashchange', runSketch);
runSketch();
