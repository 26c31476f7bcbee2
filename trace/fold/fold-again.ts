// A sketch that only draws changes nothing but its frame totals. The rest of the model is then kept, and with it
// whatever has been derived from its lists.
import { fold } from '../fold.ts';
import type { DocumentLog } from '../log/document-log.ts';
import type { Model, Sketch } from '../model.ts';
import { foldAddons } from './addons.ts';
import { DocumentFacts } from './document-facts.ts';
import { foldSketches } from './sketches.ts';

export interface Folded {
  logs: readonly DocumentLog[];
  model: Model;
}

/** Gives what `fold(logs)` would. */
export function foldAgain(before: Folded, logs: readonly DocumentLog[]): Model {
  const { model } = before;
  if (logs.length !== before.logs.length || !logs.every((log, at) => hasOnlyDrawn(before.logs[at], log))) {
    return fold(logs);
  }
  const documents = model.documents.flatMap(({ id, start }) =>
    logs.filter((log) => log.id === id).map((log) => ({ log, facts: new DocumentFacts(log, start) })),
  );
  const sketches = documents.flatMap(({ facts }) => foldSketches(facts, foldAddons(facts).resolve));
  // The totals also give the order of the draw hooks, by which edges are judged.
  if (drawOrderOf(sketches) !== drawOrderOf(model.sketches)) return fold(logs);
  return { ...model, sketches, now: Math.max(0, ...documents.map(({ log, facts }) => facts.time(log.now))) };
}

function drawOrderOf(sketches: Sketch[]): string {
  return JSON.stringify(sketches.map(({ costs }) => costs.map(({ stage, hook }) => [stage, hook])));
}

function hasOnlyDrawn(before: DocumentLog | undefined, log: DocumentLog): boolean {
  if (
    before?.id !== log.id ||
    before.refused !== log.refused ||
    before.files !== log.files ||
    before.snippets !== log.snippets ||
    before.siteFiles !== log.siteFiles ||
    before.build !== log.build
  ) {
    return false;
  }
  const [earlier = [], later = []] = [before, log].map(({ events }) =>
    events.filter(({ type }) => type !== 'frames'),
  );
  return earlier.length === later.length && earlier.every((event, at) => event === later[at]);
}
