import type { AddonLedger } from '../registry/addon-ledger.ts';
import type { Attribution } from '../registry/attribution.ts';
import type { CoreExtent } from '../registry/core-extent.ts';
import type { EntryPoints } from '../registry/entry-points.ts';
import type { HookLists } from '../registry/hook-lists.ts';
import type { P5 } from '../registry/p5-shape.ts';
import type { Tools } from '../scripts/tools.ts';
import type { Moments } from './moments.ts';
import type { P5Api } from './p5-api.ts';
import type { Sketches } from './sketch.ts';

/** What a watcher of one copy of p5 may ask for. Each picks the parts that it needs. */
export interface Kit extends Tools {
  runtimeId: number;
  p5: P5;
  api: P5Api;
  core: CoreExtent;
  ledger: AddonLedger;
  attribution: Attribution;
  hooks: HookLists;
  entryPoints: EntryPoints;
  sketches: Sketches;
  moments: Moments;
}
