// Addons that depend on each other's order.
import { addonFor, SKETCHES } from './pages.ts';
import { sketchPage } from './site.ts';

export const ran = ({ sketches }) => sketches[0]?.frames > 5;
export const edges = (report) =>
  report.edges.map(({ from, to, kind, state }) => `${from} ${to} ${kind} ${state}`);
export const pageOf = (build, mode, addons) =>
  sketchPage(build, {
    ...Object.fromEntries(
      Object.entries(addons).map(([name, hooks]) => [`${name}.js`, addonFor(build, hooks)]),
    ),
    'sketch.js': SKETCHES[mode],
  });

export const PAINT = 'this.fill(255, 0, 0); this.rect(0, 0, 9, 9);';
/** Pairs of a provider and its reader. Each kind has its own name, so that they can all share one page. */
export const KINDS = {
  property: [{ presetup: 'this.world = [];' }, { presetup: 'this.world?.push(1);' }],
  reserved: [
    { load: 'fn.lens = null;', presetup: 'this.lens = {};' },
    { presetup: 'if (this.lens) this.lens.zoom = 2;' },
  ],
  frame: [{ predraw: 'this.gust = this.frameCount;' }, { predraw: 'this.sway = this.gust ?? 0;' }],
  member: [{ load: 'fn.ruler = () => 1;' }, { load: 'if (fn.ruler) fn.grid = () => 2; else fn.noGrid = 1;' }],
  class: [{ load: 'p5.Body = class {};' }, { load: 'if (p5.Body) p5.Body.soft = true;', predraw: '' }],
  global: [
    { presetup: 'window.Atlas = {};' },
    { presetup: "if (typeof Atlas !== 'undefined') Atlas.used = true;" },
  ],
  canvas: [{ postdraw: PAINT }, { postdraw: 'this.drawingContext.canvas.toDataURL();' }],
};
