// The `--json` report. Programs rely on these fields: add to them, and never change or remove one.
import { indexById } from '../trace/collections.ts';
import { fullSource } from '../trace/files/file-names.ts';
import type { Finding, Severity } from '../trace/findings/finding.ts';
import type { Act, CounterStep, Dependency, Edge, Model, Span, SpanKind, SpanState } from '../trace/model.ts';
import { explainEdge } from '../trace/order/explain-edge.ts';
import { bestChange, type BestChange } from '../trace/start-up/best-change.ts';
import { criticalPath, type Share } from '../trace/start-up/critical-path.ts';
import { phasesOf, waitedFor, type Phases } from '../trace/start-up/script-phases.ts';
import { startUpsOf, type StartUp } from '../trace/start-up/start-up.ts';
import { describeStartUp } from '../trace/start-up/status.ts';
import type { ConsoleLine } from '../trace/trace-file.ts';
import type { ReportedRepair } from './repair-report.ts';
import { reportAddons, type ReportedAddon } from './report-addons.ts';
import { reportUses, type ReportedUse } from './report-uses.ts';

interface Evidence {
  space: Dependency['space'];
  key: string;
  provided: { stage?: string; source?: string };
  read: { stage?: string; source?: string };
  trouble?: Dependency['trouble'];
}

interface ReportedFinding {
  code: string;
  severity: Severity;
  addons: string[];
  message: string;
  fix: string;
  snippet?: string;
}

export interface Report {
  version: 1;
  /** The target, and the `--p5`, as they were given. */
  page?: string;
  p5?: string;
  /** Why the browser ran without its sandbox, if it did. */
  noSandbox?: string;
  runtimes: { version: string; sketches: number }[];
  sketches: {
    runtime: number;
    mode?: string;
    renderer?: string;
    firstFrame: number | null;
    frames: number;
    removed: boolean;
    costs: { stage: string; addon?: string; calls: number; mean: number; p95: number; max: number }[];
    /** Absent for a sketch that was already running. `criticalPath` holds indexes into `spans`. */
    startUp?: {
      state: StartUp['state'];
      summary: string;
      criticalPath: number[];
      shares: Record<Share, number>;
      /** Absent if no change would bring the first frame forward much. `span` is an index into `spans`. */
      bestChange?: Omit<BestChange, 'span'> & { span?: number };
    };
    counter: {
      step: CounterStep['step'];
      at: number;
      value: number;
      load?: number;
      addon?: string;
      source?: string;
    }[];
  }[];
  addons: ReportedAddon[];
  uses: ReportedUse[];
  edges: {
    from: string;
    to: string;
    kind: Edge['kind'];
    state: Edge['state'];
    explanation: string;
    evidence?: Evidence[];
  }[];
  spans: {
    kind: SpanKind;
    name: string;
    addon?: string;
    detail?: string;
    start: number;
    end: number | null;
    state: SpanState;
    reason?: string;
    status?: number;
    thrownAt?: string;
    source?: string;
    sketch?: number;
    parent?: number;
    /** A script's, in milliseconds. */
    phases?: Phases;
    waitedFor?: string;
    size?: number;
    cache?: Span['cache'];
    /** How much of the time from `start` to `end` was the inspector's own work. It is no part of `phases`. */
    inspector?: number;
  }[];
  findings: ReportedFinding[];
  /** What `--ignore` has left out of `findings`. */
  ignored: ReportedFinding[];
  notes: string[];
  console: ConsoleLine[];
  /** With `--repair` or `--fix`. The rest describes the page as it was. */
  repair?: ReportedRepair;
}

const round = (milliseconds: number): number => Math.round(milliseconds * 100) / 100;

function roundEach<Times extends object | undefined>(times: Times): Times {
  return (
    times &&
    (Object.fromEntries(Object.entries(times).map(([key, time]) => [key, round(time as number)])) as Times)
  );
}

function toEvidence({ space, key, provided, read, trouble }: Dependency): Evidence {
  const where = ({ stage, source }: Act): Evidence['read'] => ({ stage, source: fullSource(source) });
  return { space, key, provided: where(provided), read: where(read), trouble };
}

function positions(items: readonly { id: string }[]): Map<string | undefined, number> {
  return new Map(items.map(({ id }, index) => [id, index]));
}

export function buildReport(
  model: Model,
  findings: Finding[],
  console: ConsoleLine[],
  notes: string[],
  ignored: Finding[] = [],
): Report {
  const addons = indexById(model.addons);
  const nameOf = (id: string): string => addons.get(id)?.name ?? id;
  const optionalName = (id: string | undefined): string | undefined => id && nameOf(id);
  const [runtimeAt, sketchAt, spanAt] = [
    positions(model.runtimes),
    positions(model.sketches),
    positions(model.spans),
  ];

  const startUps = new Map(startUpsOf(model).map((startUp) => [startUp.sketch, startUp]));
  const toStartUp = (startUp: StartUp | undefined): Report['sketches'][number]['startUp'] => {
    if (!startUp) return undefined;
    const { spans, shares } = criticalPath(model, startUp);
    const change = bestChange(model, startUp);
    return {
      state: startUp.state,
      summary: describeStartUp(model, startUp),
      criticalPath: [...spans].flatMap((id) => spanAt.get(id) ?? []).sort((a, b) => a - b),
      shares: roundEach(shares),
      bestChange: change && { ...change, saves: round(change.saves), span: spanAt.get(change.span) },
    };
  };

  const toFinding = ({ code, severity, addons: ids, message, fix, snippet }: Finding): ReportedFinding => ({
    code,
    severity,
    addons: ids.map(nameOf),
    message,
    fix,
    snippet,
  });

  return {
    version: 1,
    runtimes: model.runtimes.map(({ id, version }) => ({
      version,
      sketches: model.sketches.filter(({ runtime }) => runtime === id).length,
    })),
    sketches: model.sketches.map((sketch) => ({
      runtime: runtimeAt.get(sketch.runtime) ?? 0,
      mode: sketch.mode,
      renderer: sketch.renderer,
      firstFrame: sketch.firstFrameAt === undefined ? null : round(sketch.firstFrameAt),
      frames: sketch.frames,
      removed: sketch.removedAt !== undefined,
      costs: sketch.costs.map(({ stage, addon, calls, mean, p95, max }) => ({
        stage,
        addon: optionalName(addon),
        calls,
        mean: round(mean),
        p95: round(p95),
        max: round(max),
      })),
      startUp: toStartUp(startUps.get(sketch)),
      counter: sketch.counter.map(({ step, at, value, load, addon, source }) => ({
        step,
        at: round(at),
        value,
        load: spanAt.get(load),
        addon: optionalName(addon),
        source: fullSource(source),
      })),
    })),
    addons: reportAddons(model, nameOf),
    uses: reportUses(model),
    edges: model.edges.map((edge) => ({
      from: nameOf(edge.from),
      to: nameOf(edge.to),
      kind: edge.kind,
      state: edge.state,
      explanation: explainEdge(edge, nameOf),
      evidence: edge.kind === 'observed' ? edge.evidence.map(toEvidence) : undefined,
    })),
    spans: model.spans.map((span) => ({
      kind: span.kind,
      name: span.name,
      addon: optionalName(span.addon),
      detail: span.detail,
      start: round(span.start),
      end: span.end === null ? null : round(span.end),
      state: span.state,
      reason: span.reason,
      status: span.status,
      thrownAt: fullSource(span.thrownAt),
      source: fullSource(span.source),
      sketch: sketchAt.get(span.sketch),
      parent: spanAt.get(span.parent),
      phases: roundEach(phasesOf(span)),
      waitedFor: waitedFor(model, span),
      size: span.size,
      cache: span.cache,
      inspector: span.inspector && round(span.inspector),
    })),
    findings: findings.map(toFinding),
    ignored: ignored.map(toFinding),
    notes: [...notes, ...model.faults.map(({ message }) => message)],
    console,
  };
}
