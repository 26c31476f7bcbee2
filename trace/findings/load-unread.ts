// The part of `load-failed` that is about a file that arrived, and that p5 1.x threw on as it read it.
import { greatest } from '../collections.ts';
import { sceneOf } from '../failures/scene.ts';
import type { Model, Span, Throw } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';
import { nameAndPlace } from '../start-up/span-words.ts';
import { sentence, sentences } from '../words/wording.ts';
import { fixForFailure, wrongContentIn } from './failed-request.ts';
import { explainedBy, type Finding, type RankedRule } from './finding.ts';

const READING_TIME = 1000;

export const rule: RankedRule = { rank: 402, find: loadUnread };

export function loadUnread(model: Model, earlier: readonly Finding[]): Finding[] {
  const index = indexOf(model);
  const explained = explainedBy(earlier);
  return model.throws.flatMap((thrown): Finding[] => {
    const scene = sceneOf(model, thrown);
    const load =
      scene && !scene.span && scene.frames[0]?.file.role === 'p5' ? beingRead(model, thrown) : undefined;
    if (!load || explained.has(load.id)) return [];
    explained.add(load.id);
    const holdsPreload = index.span(load.parent)?.name === 'preload';
    const wrong = wrongContentIn(index, load);
    return [
      {
        code: 'load-failed',
        severity: holdsPreload ? 'error' : 'warning',
        addons: index.addonsBehind(load),
        message: sentences(
          `The file of ${nameAndPlace(index, load)} arrived, and p5 could not read it.`,
          wrong?.why ?? sentence(thrown.reason),
          holdsPreload && 'p5 1.x goes on waiting for it, so the sketch stays on "Loading...".',
        ),
        fix: wrong?.fix ?? fixForFailure(load, undefined),
        evidence: { kind: 'span', id: load.id },
        explains: [load.id, thrown.id],
        withholds: { document: load.document, sketch: load.sketch, data: true },
      },
    ];
  });
}

/** The unfinished load of p5's whose file had just arrived. */
function beingRead(model: Model, { document, at }: Throw): Span | undefined {
  const index = indexOf(model);
  const arrivals = model.spans.flatMap((load) => {
    if (
      load.document !== document ||
      load.kind !== 'load' ||
      load.state !== 'pending' ||
      !index.isCore(load) ||
      index.span(load.parent)?.kind === 'load'
    ) {
      return [];
    }
    const requests = index.descendants(load).filter(({ kind }) => kind === 'request');
    const arrivedAt = Math.max(
      ...requests.map(({ end, state }) => (state === 'fulfilled' ? (end ?? 0) : Infinity)),
    );
    return arrivedAt <= at && at - arrivedAt < READING_TIME ? [{ load, arrivedAt }] : [];
  });
  return greatest(arrivals, ({ arrivedAt }) => arrivedAt)?.load;
}
