// Whether a rerun is a repair, or a step towards one.
import type { Finding } from '../trace/findings/finding.ts';
import type { Model, Sketch } from '../trace/model.ts';
import { startUpsOf } from '../trace/start-up/start-up.ts';
import type { SketchFiles } from './edit.ts';
import { filesInUse } from './files-in-use.ts';
import { sketchNames } from './sketch-names.ts';

/** One run of the page, as `examine` gives it. */
export interface Run {
  model: Model;
  findings: Finding[];
  /** What only the host can know, each as a sentence: the page hung, or threw where the recorder does not look. */
  faults?: string[];
}

/** How far the slowest sketch got. */
const STAGES = ['nothing', 'made', 'setting up', 'set up', 'running'] as const;
const RUNNING = STAGES.indexOf('running');

export interface Verdict {
  /** The errors and warnings, cause first. */
  problems: Finding[];
  /** All that keeps it from being a repair, as sentences. */
  complaints: string[];
  reached: number;
  /** It runs, and there is nothing worse than a warning. */
  onlyWarns: boolean;
}

export const problemsIn = ({ findings }: Run): Finding[] =>
  findings.filter(({ severity }) => severity !== 'info');

export function judge(run: Run, files: SketchFiles): Verdict {
  const { model, faults = [] } = run;
  const problems = problemsIn(run);
  const stages = model.sketches.map((sketch) => STAGES.indexOf(stageOf(model, sketch)));
  const reached = stages.length ? Math.min(...stages) : 0;
  const skipped = [...sketchNames(filesInUse(files, model)).stages].filter((stage) => !hasRun(model, stage));
  const failures = [
    ...faults,
    ...(reached < RUNNING
      ? [reached ? 'The sketch does not get to its first frame.' : 'No sketch starts.']
      : []),
    ...skipped.map((stage) => `The sketch's ${stage} does not run.`),
  ];
  return {
    problems,
    complaints: problems.length ? [...problems.map(({ message }) => message), ...faults] : failures,
    reached: skipped.length ? Math.min(reached, RUNNING - 1) : reached,
    onlyWarns: !failures.length && problems.every(({ severity }) => severity === 'warning'),
  };
}

function stageOf(model: Model, sketch: Sketch): (typeof STAGES)[number] {
  const spans = model.spans.filter((span) => span.sketch === sketch.id && span.kind === 'stage');
  const state = startUpsOf(model).find((startUp) => startUp.sketch === sketch)?.state;
  const setup = spans.find(({ name }) => name === 'setup');
  if (setup && setup.state !== 'fulfilled') return 'setting up';
  const isDone = state === 'done' || state === 'removed';
  if (isDone && !spans.some((span) => span.name === 'draw' && span.state === 'rejected')) return 'running';
  return setup ? 'set up' : 'made';
}

function hasRun({ spans, sketches }: Model, stage: string): boolean {
  if (spans.some(({ kind, name }) => kind === 'stage' && name === stage)) return true;
  return sketches.some(({ costs }) => costs.some((cost) => cost.stage === stage && !cost.hook));
}

/** What worked before an edit and is gone after it, though nothing complains of that. */
export function lossBetween(before: Run, after: Run, changesP5: boolean): string | undefined {
  const drawing = ({ model }: Run): number =>
    new Set(
      model.sketches.flatMap(({ firstFrameAt, source }) =>
        firstFrameAt === undefined ? [] : `${source?.url}`,
      ),
    ).size;
  if (drawing(after) && drawing(after) < drawing(before)) {
    return 'One of the sketches on the page no longer runs.';
  }
  if (!changesP5) return undefined;
  // An addon may skip a p5 that it does not know, without a word.
  const loaded = new Set(after.model.spans.map(({ kind, source }) => kind === 'script' && source?.url));
  const attached = new Set(after.model.addons.map(({ source }) => source?.url));
  const lost = before.model.addons.find(
    ({ core, hooks, source }) =>
      !core && hooks.length && loaded.has(source?.url) && !attached.has(source?.url),
  );
  return lost && `${lost.name} does nothing on that p5.`;
}

/** An edit moves lines, and times differ from run to run. */
const gistOf = ({ code, message }: Finding): string =>
  `${code} ${message.replace(/\d[\d.,]*( m?s\b)?/g, '')}`;

/** The fault that a proposal was meant for has gone, whatever it was hiding. */
export function isGone(finding: Finding, before: Verdict, after: Verdict): boolean {
  const count = ({ problems }: Verdict): number =>
    problems.filter((other) => gistOf(other) === gistOf(finding)).length;
  return count(after) < count(before);
}

/** The sketch gets further, or as far with only some of the same faults. */
export function isBetter(before: Verdict, after: Verdict): boolean {
  if (after.reached !== before.reached) return after.reached > before.reached;
  const known = new Set(before.problems.map(gistOf));
  return (
    after.complaints.length < before.complaints.length &&
    after.problems.every((problem) => known.has(gistOf(problem)))
  );
}
