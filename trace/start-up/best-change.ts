// The one change that would bring the first frame forward most.
import { distinct, greatest } from '../collections.ts';
import { fileName } from '../files/file-names.ts';
import { serialRuns } from '../findings/serial-loads.ts';
import { cachedWhileDrawing } from '../fold/cached-while-drawing.ts';
import type { Model, Sketch, Span } from '../model.ts';
import { PAGE_LOAD } from '../protocol.ts';
import { unusedLibraries } from '../uses/unused.ts';
import { formatDuration } from '../words/durations.ts';
import { formatSize } from '../words/sizes.ts';
import { courseOf, criticalPath, type CriticalPath } from './critical-path.ts';
import { ownWorkIn, type OwnWork } from './own-work.ts';
import { groupOf, summaryOf } from './rows.ts';
import { phasesOf, timeTaken } from './script-phases.ts';
import { indexOf, type SpanIndex } from './span-index.ts';
import { place } from './span-words.ts';
import type { StartUp } from './start-up.ts';
import { REMOVED, savedInSketch, savedOnPage } from './what-if.ts';

/** In milliseconds, and as a part of the whole start-up. */
const WORTH_SAYING = { time: 100, part: 0.1 };
/** p5.min.js against p5.js: its size, and the time that it takes to compile and run. */
const MINIFIED = { size: 0.25, run: 0.75 };
/** No minified release comes near it, and no other is below it. */
const UNMINIFIED_SIZE = 2_000_000;
const LARGE_FILE = 500_000;
/** A server is called slow only if another has been this many times as quick. */
const OUTLIER = 2;
const FEW = 2;
/** Only the longest are tried, so that the work stays linear. */
const MAX_CANDIDATES = 5;

export interface BestChange {
  kind: 'unused-library' | 'unminified-p5' | 'serial-loads' | 'many-files' | 'large-file' | 'slow-file';
  /** What to do, as a sentence. */
  advice: string;
  /** In milliseconds. */
  saves: number;
  /** `saves` is what the file costs, and a smaller or quicker one would still cost something. */
  atMost?: boolean;
  /** The id of the span to look at. For advice on several loads, it is the first. */
  span: string;
}

interface Scene {
  model: Model;
  index: SpanIndex;
  sketch: Sketch;
  page: Span[];
  ownWork?: OwnWork;
  path: CriticalPath;
}

const knownIn = cachedWhileDrawing(() => new Map<string, BestChange | undefined>());

/** Nothing unless the sketch has started, and a change is worth making. */
export function bestChange(model: Model, startUp: StartUp): BestChange | undefined {
  const { sketch, state } = startUp;
  if (!sketch || state !== 'done') return undefined;
  const bySketch = knownIn(model);
  if (!bySketch.has(sketch.id)) bySketch.set(sketch.id, choose(model, startUp, sketch));
  return bySketch.get(sketch.id);
}

/** `about 1.2 s` */
export function describeSaving({ saves, atMost }: BestChange): string {
  const rounded = Number(saves.toPrecision(2));
  return `${atMost ? 'up to' : 'about'} ${rounded >= 1000 ? `${rounded / 1000} s` : `${rounded} ms`}`;
}

function choose(model: Model, startUp: StartUp, sketch: Sketch): BestChange | undefined {
  const { page } = courseOf(model, startUp);
  const path = criticalPath(model, startUp);
  const ownWork = model.documents.find(({ id }) => id === sketch.document)?.ownWork;
  const scene = { model, index: indexOf(model), sketch, page, ownWork, path };
  const whole = startUp.end - path.from - path.shares.inspector;
  const isWorthIt = ({ saves }: BestChange): boolean =>
    saves >= Math.max(WORTH_SAYING.time, WORTH_SAYING.part * whole);
  const sure = [...withoutUnused(scene), ...minified(scene), ...together(scene)].filter(isWorthIt);
  // A file that can go, or has a smaller twin, needs no vaguer advice.
  const vague = [...quickerPageFiles(scene), ...quickerLoads(scene), ...fewerLoads(scene)].filter(
    (change) =>
      isWorthIt(change) && !sure.some(({ span, saves }) => span === change.span && saves > change.saves / 2),
  );
  return greatest([...vague, ...sure], ({ saves }) => saves);
}

function withoutUnused(scene: Scene): BestChange[] {
  const { model, index, sketch, page, path } = scene;
  const unused = unusedLibraries(model).filter(({ script }) => page.includes(script));
  const scripts = new Set(unused.map(({ script }) => script));
  const longest = greatest(scripts, (script) => timeTaken(script, 0));
  if (!longest) return [];
  const addons = new Set(unused.flatMap(({ addon }) => addon?.id ?? []));
  const inHooks = index
    .ofSketch(sketch)
    .filter((span) => addons.has(span.addon ?? '') && path.spans.has(span.id))
    .filter(
      (span) => !index.ancestors(span).some(({ id, addon }) => addons.has(addon ?? '') && path.spans.has(id)),
    )
    .slice(0, MAX_CANDIDATES)
    .reduce((sum, span) => sum + savedInSketch(index, sketch, [span], timeTaken(span, 0)), 0);
  const names = new Intl.ListFormat('en-GB').format([...scripts].map(({ name }) => name));
  return [
    {
      kind: 'unused-library',
      advice: `Remove the ${scripts.size > 1 ? 'tags' : 'tag'} for ${names}, which nothing uses.`,
      saves: savedOnPage(scene, (span) => (scripts.has(span) ? REMOVED : undefined)) + inHooks,
      span: longest.id,
    },
  ];
}

function minified(scene: Scene): BestChange[] {
  const { model, sketch, page } = scene;
  const url = model.runtimes.find(({ id }) => id === sketch.runtime)?.source?.url;
  const script = page.find(
    ({ kind, name, source }) => kind === 'script' && name === 'p5.js' && source?.url === url,
  );
  if (!script?.timing || (script.size ?? Infinity) < UNMINIFIED_SIZE) return [];
  // The server's time to answer stays. Where it is hidden, all of the download may have been that.
  const { firstByte, arrived } = script.timing;
  const transfer = arrived - (firstByte ?? arrived);
  const change = {
    download: (time: number) => time - transfer * (1 - MINIFIED.size),
    run: (time: number) => time * MINIFIED.run,
  };
  return [
    {
      kind: 'unminified-p5',
      advice: `Once the sketch works, use p5.min.js in place of p5.js${sizeOf(script)}. It has no friendly error messages.`,
      saves: savedOnPage(scene, (span) => (span === script ? change : undefined)),
      span: script.id,
    },
  ];
}

function together({ model, index, sketch, path }: Scene): BestChange[] {
  return serialRuns(model)
    .filter(({ waiter }) => waiter.sketch === sketch.id && path.spans.has(waiter.id))
    .sort((a, b) => b.saved - a.saved)
    .slice(0, MAX_CANDIDATES)
    .flatMap(({ waiter, run: [first, ...rest], saved }): BestChange[] =>
      first
        ? [
            {
              kind: 'serial-loads',
              advice: `Start the ${rest.length + 1} loads${place(first.source)} together with Promise.all, not one by one.`,
              saves: savedInSketch(index, sketch, [waiter], saved),
              span: first.id,
            },
          ]
        : [],
    );
}

function quickerPageFiles(scene: Scene): BestChange[] {
  const { model, page, path } = scene;
  const downloads = page
    .flatMap((span) => (span.detail && phasesOf(span)?.download) || [])
    .sort((a, b) => a - b);
  // No file comes in no time: the quickest of the others is the best to hope for.
  const quickest = downloads.length > 1 ? (downloads[0] ?? 0) : 0;
  return longestOf(
    page.filter(({ id }) => path.spans.has(id)),
    ({ id }) => {
      const held = path.held.get(id);
      return held ? held.end - held.start : 0;
    },
  ).flatMap((span): BestChange[] => {
    const { name, detail, timing, start, end } = span;
    const shared = { span: span.id, atMost: true };
    if (timing?.styleSheet) {
      const sheet = timing.styleSheet;
      return [
        {
          ...shared,
          kind: 'slow-file',
          advice: `The scripts wait for the style sheet ${fileName(sheet.path)}, which took ${formatDuration(sheet.end - sheet.start)}. Serve it from somewhere quicker.`,
          saves: savedOnPage(scene, () => ({ withoutStyleSheet: true })),
        },
      ];
    }
    if (detail === undefined) return [];
    const saves = savedOnPage(scene, (other) =>
      other === span ? { download: (time) => Math.min(time, quickest) } : undefined,
    );
    if (name === PAGE_LOAD) {
      const advice = `p5 waits for the page's image ${fileName(detail)}. Give its tag loading="lazy", or make it smaller.`;
      return [{ ...shared, kind: 'slow-file', advice, saves }];
    }
    if (!timing || end === null) return [];
    const download = timing.arrived - start;
    const took = `${name}${sizeOf(span)} took ${formatDuration(download)} to arrive.`;
    const isP5 = model.runtimes.some(({ source }) => source?.url === span.source?.url);
    // Where the server's first byte is hidden, so is the size, and p5 may simply be as large as it always is.
    const isServerSlow = timing.firstByte ? timing.firstByte - start > download / 2 : !isP5;
    if (isServerSlow) {
      return download > OUTLIER * quickest
        ? [{ ...shared, kind: 'slow-file', advice: `${took} Serve it from somewhere quicker.`, saves }]
        : [];
    }
    return !isP5 && (span.size ?? 0) >= LARGE_FILE
      ? [
          {
            ...shared,
            kind: 'large-file',
            advice: `${took} Use a smaller build of it, if there is one.`,
            saves,
          },
        ]
      : [];
  });
}

function quickerLoads({ index, sketch, path }: Scene): BestChange[] {
  const files = index
    .ofSketch(sketch)
    .filter(
      ({ id, kind, detail, state }) =>
        path.spans.has(id) && (kind === 'load' || kind === 'request') && detail && state === 'fulfilled',
    )
    .filter((span) => !index.span(span.parent)?.detail);
  return longestOf(files, (span) => timeTaken(span, 0)).map((span): BestChange => {
    const took = timeTaken(span, 0);
    const file = greatest([span, ...index.descendants(span)], ({ size }) => size ?? 0) ?? span;
    const large = (file.size ?? 0) >= LARGE_FILE;
    return {
      kind: large ? 'large-file' : 'slow-file',
      advice: `${fileName(span.detail ?? '')}${sizeOf(file)} took ${formatDuration(took)} to load. ${large ? 'Make it smaller, or load' : 'Load'} it after the first frame.`,
      saves: savedInSketch(index, sketch, [span], took),
      atMost: true,
      span: span.id,
    };
  });
}

function fewerLoads({ model, index, sketch, ownWork, path }: Scene): BestChange[] {
  const groups = distinct(
    path.costs.flatMap(({ span }) => (span.kind === 'load' && groupOf(model.spans, span)) || []),
  );
  return groups.slice(0, MAX_CANDIDATES).flatMap(({ members }): BestChange[] => {
    const { start, end } = summaryOf(members);
    const [first] = members;
    if (first?.detail === undefined || end === null || end > (sketch.firstFrameAt ?? Infinity)) return [];
    const took = end - start - ownWorkIn(ownWork, start, end);
    // If all but a few were done early, those few are to blame, and not their number.
    const ends = members.map((load) => load.end ?? 0).sort((a, b) => b - a);
    if ((ends[FEW] ?? 0) - start < (end - start) / 2) return [];
    const join = first.name === 'loadImage' ? ', or join them into one sprite sheet' : '';
    return [
      {
        kind: 'many-files',
        advice: `Of the ${members.length} files${place(first.source)}, load only what the first frame needs${join}.`,
        saves: savedInSketch(index, sketch, members, took),
        atMost: true,
        span: first.id,
      },
    ];
  });
}

function longestOf(spans: Span[], lengthOf: (span: Span) => number): Span[] {
  return spans.sort((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MAX_CANDIDATES);
}

const sizeOf = ({ size }: Span): string => (size === undefined ? '' : ` (${formatSize(size)})`);
