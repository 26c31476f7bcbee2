// A one-off look at a page that started before the panel opened. It only reads, and leaves nothing behind.
import type { EventBody, TraceEvent } from '../../trace/events.ts';
import { documentEvent } from '../log/document-event.ts';
import { encodeBatch } from '../log/event-log.ts';
import { isObject, now, ownValue } from '../page/natives.ts';
import { apiOf, globalP5, isP5, versionOf, type P5 } from '../registry/p5-shape.ts';
import { isBeingRecorded } from '../versions/p5-trap.ts';
import { findAddons } from './found-addons.ts';

type Emit = (body: EventBody, t?: number) => void;

/** A batch of events, or null if there is no p5 to be seen here or the recorder has it all. */
export function survey(): string | null {
  if (isBeingRecorded()) return null;
  const sketches = reachableSketches();
  const copies = new Set([globalP5(), ...sketches.map(p5Of)].filter(isP5));
  if (!copies.size) return null;

  const events: TraceEvent[] = [];
  const emit: Emit = (body, t = 0) => events.push({ ...body, seq: events.length + 1, t });
  let lastId = 0;
  const nextId = (): number => ++lastId;
  emit(documentEvent(true));
  for (const p5 of copies) {
    describeRuntime(
      p5,
      sketches.filter((sketch) => sketch instanceof p5),
      emit,
      nextId,
    );
  }
  describeScripts(emit, nextId);
  return encodeBatch({ after: 0, last: events.length, now: now(), events });
}

function p5Of(value: unknown): P5 | undefined {
  const constructor = isObject(value) ? ownValue(Object.getPrototypeOf(value), 'constructor') : undefined;
  return isP5(constructor) ? constructor : undefined;
}

/** The global sketch, and those that the page keeps in global variables. */
function reachableSketches(): object[] {
  const values = [
    ownValue(globalP5(), 'instance'),
    ...Object.keys(window).map((key) => ownValue(window, key)),
  ];
  return [...new Set(values)].filter((value): value is object => p5Of(value) !== undefined);
}

function describeRuntime(p5: P5, sketches: object[], emit: Emit, nextId: () => number): void {
  const runtime = nextId();
  const version = versionOf(p5);
  emit({ type: 'runtime', id: runtime, api: apiOf(p5) });
  if (version) emit({ type: 'version', runtime, version });
  emit({ type: 'addon', id: nextId(), runtime, via: 'script', core: true });

  const allHooks = findAddons(p5).flatMap(({ via, functionName, hooks, adds }) => {
    const addon = nextId();
    emit({ type: 'addon', id: addon, runtime, via, core: false, functionName });
    emit({ type: 'members', addon, adds: adds.map((path) => ({ path })), overrides: [] });
    return hooks.map((hook) => ({ ...hook, addon }));
  });
  // The order of these events is taken for that of the hooks.
  for (const { addon, stage, functionName } of allHooks.sort((a, b) => a.index - b.index)) {
    emit({ type: 'hook', id: nextId(), addon, stage, functionName });
  }
  for (const instance of sketches) {
    const sketch = nextId();
    emit({ type: 'sketch', id: sketch, runtime });
    emit({ type: 'sketch-mode', sketch, mode: ownValue(instance, '_isGlobal') ? 'global' : 'instance' });
  }
}

/** The browser still knows how long each script took to download. */
function describeScripts(emit: Emit, nextId: () => number): void {
  for (const entry of performance.getEntriesByType('resource') as PerformanceResourceTiming[]) {
    if (entry.initiatorType !== 'script') continue;
    const span = nextId();
    emit(
      {
        type: 'span',
        id: span,
        kind: 'script',
        name: 'script',
        detail: entry.name,
        source: { url: entry.name },
      },
      entry.startTime,
    );
    emit(
      { type: 'span-end', span, state: entry.responseStatus >= 400 ? 'rejected' : 'fulfilled' },
      entry.responseEnd,
    );
  }
}
