// Event logs in, model out. Pure, so a live page, a saved trace and the command line agree.
import type { EventOf } from './events.ts';
import { foldAddons } from './fold/addons.ts';
import { DocumentFacts } from './fold/document-facts.ts';
import { foldDocument } from './fold/document.ts';
import { foldSketches } from './fold/sketches.ts';
import { foldSpans } from './fold/spans.ts';
import { foldThrows } from './fold/throws.ts';
import { foldOwnWork } from './fold/times.ts';
import { withUnregisteredScripts } from './fold/unregistered-scripts.ts';
import type { DocumentLog } from './log/document-log.ts';
import type { Fault, Model, Runtime, Span } from './model.ts';
import { declaredEdges } from './order/declared-edges.ts';
import { observedEdges } from './order/observed-edges.ts';
import { overrideEdges } from './order/override-edges.ts';
import { stageOrders } from './order/run-order.ts';
import { MAX_ADDONS_PER_DOCUMENT } from './protocol.ts';

export function fold(logs: readonly DocumentLog[]): Model {
  const headed = logs
    .flatMap((log) => {
      const head = log.events.find((event): event is EventOf<'document'> => event.type === 'document');
      return head ? [{ log, head }] : [];
    })
    .sort((a, b) => a.head.timeOrigin - b.head.timeOrigin);
  const timeOrigin = headed[0]?.head.timeOrigin ?? 0;

  const parts = headed.map(({ log, head }) => {
    const facts = new DocumentFacts(log, head.timeOrigin - timeOrigin);
    const { addons: registered, resolve } = foldAddons(facts);
    const runtimes = foldRuntimes(facts);
    const sketches = foldSketches(facts, resolve);
    const ownWork = foldOwnWork(facts);
    const spans = foldSpans(facts, resolve, ownWork);
    const addons = withUnregisteredScripts(facts, registered, spans);
    const orders = stageOrders({ addons, sketches, spans });
    return {
      document: { ...foldDocument(facts, log, head), ownWork },
      runtimes,
      standIns: (runtimes.length ? [] : facts.all('stand-in').slice(0, 1)).map(({ name, version }) => ({
        document: log.id,
        name,
        version,
      })),
      sketches,
      addons,
      orders,
      edges: [
        ...runtimes.flatMap((runtime) => declaredEdges(runtime, addons, orders)),
        ...observedEdges(facts, resolve, addons, orders),
        ...overrideEdges(addons),
      ],
      spans,
      throws: foldThrows(facts, spans),
      faults: foldFaults(facts, log),
      now: facts.time(log.now),
    };
  });

  return {
    documents: parts.map((part) => part.document),
    runtimes: parts.flatMap((part) => part.runtimes),
    standIns: parts.flatMap((part) => part.standIns),
    sketches: parts.flatMap((part) => part.sketches),
    addons: parts.flatMap((part) => part.addons),
    orders: parts.flatMap((part) => part.orders),
    edges: parts.flatMap((part) => part.edges),
    spans: ([] as Span[]).concat(...parts.map((part) => part.spans)),
    throws: parts.flatMap((part) => part.throws),
    faults: parts.flatMap((part) => part.faults),
    timeOrigin,
    now: Math.max(0, ...parts.map((part) => part.now)),
  };
}

function foldRuntimes(facts: DocumentFacts): Runtime[] {
  const versions = facts.latest('version', (event) => event.runtime);
  return facts.introduced('runtime').map(({ id, api, source }) => ({
    id: facts.id(id),
    document: facts.document,
    api,
    version: versions.get(id)?.version ?? 'unknown',
    scheduler: facts.all('scheduler').some(({ runtime }) => runtime === id),
    requests: facts
      .all('order-request')
      .flatMap(({ runtime, names, trial, seq }) => (runtime === id ? [{ names, trial, sequence: seq }] : [])),
    source: facts.source(source),
  }));
}

function foldFaults(facts: DocumentFacts, { refused }: DocumentLog): Fault[] {
  const messages = facts.all('fault').map(({ message }) => message);
  const dropped = facts.all('overflow').at(-1)?.dropped;
  if (dropped) {
    messages.push(`The recording is full: its start is kept, and ${dropped} later events were dropped.`);
  }
  const sketches = facts.all('sketches-dropped').at(-1)?.dropped;
  if (sketches) {
    messages.push(
      `To save memory, the record of some removed sketches was dropped (${sketches}). The first and the latest are kept.`,
    );
  }
  const surplus = facts.introduced('addon').length - MAX_ADDONS_PER_DOCUMENT;
  if (surplus > 0) {
    messages.push(
      `The first ${MAX_ADDONS_PER_DOCUMENT} addons are shown, and ${surplus} later ones were dropped.`,
    );
  }
  if (refused) messages.push(`Malformed messages from the page were ignored (${refused}).`);
  return messages.map((message) => ({ document: facts.document, message }));
}
