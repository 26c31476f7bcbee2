// The `--json` report. Programs rely on these fields: add to them, and never change or remove one.
import { indexById } from '../trace/collections.ts';
import { explainEdge } from '../trace/explain-edge.ts';
import type { Finding, Severity } from '../trace/findings/finding.ts';
import type {
  Act,
  CounterStep,
  Dependency,
  Edge,
  Model,
  Source,
  SpanKind,
  SpanState,
} from '../trace/model.ts';
import type { DeclaredOrder } from '../trace/events.ts';
import { stagesOf } from '../trace/run-order.ts';
import { criticalPath, type Share } from '../trace/start-up/critical-path.ts';
import { startUpsOf, type StartUp } from '../trace/start-up/start-up.ts';
import { describeStartUp } from '../trace/start-up/status.ts';
import type { ConsoleLine } from '../trace/trace-file.ts';

interface Evidence {
  space: Dependency['space'];
  key: string;
  provided: { stage?: string; source?: string };
  read: { stage?: string; source?: string };
  trouble?: Dependency['trouble'];
}

export interface Report {
  version: 1;
  runtimes: { version: string; sketches: number }[];
  sketches: {
    runtime: number;
    mode?: string;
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
  addons: {
    name: string;
    core: boolean;
    runtime: number | null;
    source: string;
    hooks: string[];
    adds: string[];
    overrides: string[];
    preloadMethods: string[];
    declared?: DeclaredOrder;
    parent?: string;
    error?: string;
  }[];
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
  }[];
  findings: {
    code: string;
    severity: Severity;
    addons: string[];
    message: string;
    fix: string;
    snippet?: string;
  }[];
  notes: string[];
  console: ConsoleLine[];
}

const round = (milliseconds: number): number => Math.round(milliseconds * 100) / 100;

function describe({ path, line, column }: Source): string {
  return [path, line, column].filter((part) => part !== undefined).join(':');
}

function toEvidence({ space, key, provided, read, trouble }: Dependency): Evidence {
  const where = ({ stage, source }: Act): Evidence['read'] => ({ stage, source: source && describe(source) });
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
    return {
      state: startUp.state,
      summary: describeStartUp(model, startUp),
      criticalPath: [...spans].flatMap((id) => spanAt.get(id) ?? []).sort((a, b) => a - b),
      shares: Object.fromEntries(
        Object.entries(shares).map(([share, time]) => [share, round(time)]),
      ) as typeof shares,
    };
  };

  return {
    version: 1,
    runtimes: model.runtimes.map(({ id, version }) => ({
      version,
      sketches: model.sketches.filter(({ runtime }) => runtime === id).length,
    })),
    sketches: model.sketches.map((sketch) => ({
      runtime: runtimeAt.get(sketch.runtime) ?? 0,
      mode: sketch.mode,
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
        source: source && describe(source),
      })),
    })),
    addons: model.addons.map((addon) => ({
      name: addon.name,
      core: addon.core,
      runtime: runtimeAt.get(addon.runtime) ?? null,
      source: addon.source ? describe(addon.source) : '',
      hooks: stagesOf(addon),
      adds: addon.adds.map(({ path }) => path),
      overrides: addon.overrides.map(({ path }) => path),
      preloadMethods: addon.preloadMethods,
      declared: addon.declared && {
        name: addon.declared.name,
        before: addon.declared.before,
        after: addon.declared.after,
      },
      parent: optionalName(addon.parent),
      error: addon.error,
    })),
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
      thrownAt: span.thrownAt && describe(span.thrownAt),
      source: span.source && describe(span.source),
      sketch: sketchAt.get(span.sketch),
      parent: spanAt.get(span.parent),
    })),
    findings: findings.map(({ code, severity, addons: ids, message, fix, snippet }) => ({
      code,
      severity,
      addons: ids.map(nameOf),
      message,
      fix,
      snippet,
    })),
    notes: [...notes, ...model.faults.map(({ message }) => message)],
    console,
  };
}
