import type { Model, Sketch, Span } from '../model.ts';
import { isSurplus } from '../start-up/counter.ts';
import { indexOf, type SpanIndex } from '../start-up/span-index.ts';
import { nameSpan, opening, place } from '../start-up/span-words.ts';
import { pendingIn, startUpsOf, type Wait } from '../start-up/start-up.ts';
import { describeWait } from '../start-up/status.ts';
import { sentence, sentences } from '../words/wording.ts';
import { failedRequestIn, fixForFailure, wrongContentIn } from './failed-request.ts';
import { explainedBy, type Finding, type RankedRule } from './finding.ts';

const PATIENCE = 3000;
const WAITED = `has waited more than ${PATIENCE / 1000} s for`;

/** `hopeful` if a server may yet answer. */
interface Account extends Pick<Finding, 'fix' | 'snippet'> {
  why?: string;
  hopeful?: boolean;
}

export const rule: RankedRule = { rank: 520, find: stalled };

export function stalled(model: Model, earlier: readonly Finding[]): Finding[] {
  const index = indexOf(model);
  const explained = explainedBy(earlier);
  const reported = new Set<Span>();

  return startUpsOf(model).flatMap(({ document, sketch, wait }): Finding[] => {
    if (!wait) return [];
    const isOverdue = model.now - wait.since >= PATIENCE;
    if (!isOverdue && !model.documents.some(({ id, ended }) => id === document && ended)) return [];
    const { stage, on } = wait;
    if (on.length && on.every(({ id }) => explained.has(id))) return [];
    const subject = on[0] ?? stage;
    // p5 has no say in how long its own hooks take, and several sketches wait for one page.
    if (
      !subject ||
      reported.has(subject) ||
      on.some((span) => span.kind === 'hook') !== on.some(isAddonsHook)
    ) {
      return [];
    }
    reported.add(subject);
    const hasSketch = sketch ?? model.documents.find(({ id }) => id === document)?.sketchFile;
    if (!hasSketch && subject.kind !== 'script') return [];
    const inside = stage ? index.descendants(stage) : [];
    const waitsForLoad = inside.some(({ kind, state }) => kind !== 'hook' && state === 'pending');
    if (!waitsForLoad && inside.some(({ id }) => explained.has(id))) return [];
    if (sketch && stage && (sketch.counter.at(-1)?.value ?? 0) < 0) return [belowZero(index, sketch, stage)];

    const blamed = on.find(isAddonsHook) ?? subject;
    const ordered: Wait = { ...wait, on: on.length ? [blamed, ...on.filter((span) => span !== blamed)] : [] };
    const { why, hopeful, ...remedy } =
      stage && sketch ? accountFor(index, sketch, stage, blamed) : pageAccount(blamed);
    const waiter = stage && blamed.kind !== 'hook' ? stage.name : 'Start-up';
    return [
      {
        code: 'stalled',
        severity: hopeful || !isOverdue ? 'warning' : 'error',
        addons: [...new Set(ordered.on.flatMap((span) => index.addonsBehind(span)))],
        message: sentences(
          isOverdue
            ? `${waiter} ${WAITED} ${describeWait(index, ordered)}.`
            : `When the recording ended, ${waiter.replace('Start-up', 'start-up')} was still waiting for ${describeWait(index, ordered)}.`,
          why,
        ),
        ...remedy,
        evidence: { kind: 'span', id: blamed.id },
      },
    ];
  });

  function isAddonsHook(span: Span): boolean {
    return span.kind === 'hook' && !index.isCore(span);
  }
}

function pageAccount({ kind, detail }: Span): Account {
  const why = 'p5 starts a sketch only when the whole page has loaded.';
  if (kind === 'script') {
    return { why, hopeful: true, fix: 'Check its address and its server, or keep a copy beside the sketch.' };
  }
  const fix = detail
    ? 'Make that image smaller, or give its tag loading="lazy".'
    : "The browser's Network tab shows which frame, style sheet or media file is still on its way.";
  return { why, hopeful: true, fix };
}

function accountFor(index: SpanIndex, sketch: Sketch, stage: Span, blamed: Span): Account {
  const culprit = (blamed.kind === 'hook' ? pendingIn(index, blamed)[0] : undefined) ?? blamed;
  // A counter that was raised by hand has no requests of its own, so those from its file stand in.
  const related = (span: Span): boolean =>
    span === culprit ||
    index.ancestors(span).includes(culprit) ||
    (!index.children(culprit).length &&
      span.parent === culprit.parent &&
      span.source?.url === culprit.source?.url);
  const requests = index.ofSketch(sketch).filter((span) => span.kind === 'request' && related(span));
  if (requests.some(({ state }) => state === 'pending')) {
    return {
      why: 'The server has not finished answering.',
      hopeful: true,
      fix: 'Check the address and your connection. If the file is big, make it smaller, or load it with a callback so that the sketch can start without it.',
    };
  }
  const failed = requests.map((request) => failedRequestIn(index, request)).findLast(Boolean);
  if (failed && failed === requests.at(-1)) {
    return {
      why: `${opening(nameSpan(index, failed))} failed, and nothing passed that on. ${sentence(failed.reason ?? '')}`,
      fix: fixForFailure(culprit, failed),
    };
  }

  const owner = index.addon(culprit.addon)?.name;
  if (index.isCore(culprit)) {
    return (
      wrongContentIn(index, culprit) ?? {
        why: 'The file has arrived, and p5 has made nothing of it. Unless it is very large, p5 cannot read it.',
        hopeful: true,
        fix: fixForFailure(culprit, undefined),
      }
    );
  }
  if (stage.name === 'preload' && culprit !== stage) {
    return {
      why: 'It raised the preload counter and has not lowered it, so the sketch stays on "Loading...".',
      fix: `${owner ? `In ${owner}, call` : 'Call'} this._decrementPreload() when the load is over, whether it worked or not.`,
    };
  }
  return {
    why: culprit === stage ? undefined : 'Its promise has not settled, and it has no request under way.',
    fix: `${owner ? `In ${owner}, make` : 'Make'} sure that every promise that is awaited gets resolved or rejected. If it waits for a click, a permission or a device, do that after start-up.`,
  };
}

function belowZero(index: SpanIndex, { counter }: Sketch, preload: Span): Finding {
  const surplus = counter.find(isSurplus);
  const culprit = index.addon(surplus?.addon);
  return {
    code: 'stalled',
    severity: 'error',
    addons: culprit ? [culprit.id] : [],
    message: `preload is waiting for its counter to reach zero, but that is at ${counter.at(-1)?.value}: ${culprit?.name ?? 'a call'} lowered it${place(surplus?.source)} without having raised it.`,
    fix: 'Call _decrementPreload() only for a load that has raised the counter, through registerPreloadMethod or _incrementPreload().',
    evidence: { kind: 'span', id: preload.id },
  };
}
