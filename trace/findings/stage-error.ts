import type { Model, Sketch, Span } from '../model.ts';
import { REFUSED_START } from '../protocol.ts';
import { indexOf, type SpanIndex } from '../start-up/span-index.ts';
import { nameSpan, place } from '../start-up/span-words.ts';
import { sentence, sentences } from '../wording.ts';
import { failedStages, MISSING_NAME } from './consequences.ts';
import { failedRequestIn, fixForFailure } from './failed-request.ts';
import { explainedBy, type Finding, type RankedRule } from './finding.ts';
import { nearestName } from './nearest-name.ts';

/** An addon that is not in place leaves its functions missing. */
const ABSENT_ADDON_CODES = ['loaded-before-p5', 'registered-late'];
const OUTCOMES: Record<string, string> = {
  preload: 'so setup never starts',
  setup: 'so the sketch never draws',
  draw: 'so the sketch has stopped drawing',
};

export const rule: RankedRule = { rank: 510, find: stageError };

export function stageError(model: Model, earlier: readonly Finding[]): Finding[] {
  const index = indexOf(model);
  const explained = explainedBy(earlier);
  const addonIsAbsent = earlier.some(({ code }) => ABSENT_ADDON_CODES.includes(code));

  return model.sketches.flatMap((sketch) => {
    const refusal = index.stage(sketch, REFUSED_START);
    if (refusal?.reason) return explained.has(refusal.id) ? [] : describeRefusal(refusal, refusal.reason);
    const failed = failedStages(index, sketch);
    // A setup that passes on the error of the preload that it called has no fault of its own.
    const stages = failed.filter(
      (stage) =>
        !stage.error || !failed.some(({ parent, error }) => parent === stage.id && error === stage.error),
    );
    return stages.flatMap((stage): Finding[] => {
      const name = MISSING_NAME.exec(stage.reason ?? '')
        ?.slice(1)
        .find(Boolean);
      const meant = name === undefined ? undefined : nearestMember(model, sketch, name);
      const isAddons = name !== undefined && (meant === undefined || meant === name);
      if (explained.has(stage.id) || (addonIsAbsent && isAddons)) return [];
      return [describe(index, sketch, stage, name, meant)];
    });
  });
}

function describeRefusal({ id }: Span, reason: string): Finding {
  const name = /redefine.* property:? "?([\w$]+)/.exec(reason)?.[1];
  return {
    code: 'stage-error',
    severity: 'error',
    addons: [],
    message: name
      ? `The sketch never starts: it declares ${name}, which is also the name of a member of p5 or of an addon.`
      : `p5 could not start the sketch. ${sentence(reason)}`,
    fix: name ? `Rename ${name} in the sketch.` : 'The console shows the line to correct.',
    evidence: { kind: 'span', id },
  };
}

function describe(index: SpanIndex, sketch: Sketch, stage: Span, name?: string, meant?: string): Finding {
  const last = index.children(stage).at(-1);
  // fetch does not throw for a missing file. Reading the error page as data does.
  const request = last?.kind === 'request' && !name ? failedRequestIn(index, last) : undefined;
  const goesOn = stage.promise === 'outrun' || stage.parent !== undefined;
  let fix = stage.thrownAt ? 'Correct that line.' : 'The console shows the line to correct.';
  if (request) fix = fixForFailure(stage, request);
  else if (meant && meant !== name) fix = `Write ${meant} in place of ${name}.`;
  else if (meant && sketch.mode === 'instance' && stage.reason?.startsWith('ReferenceError')) {
    fix = `In instance mode p5's names belong to the sketch: write p.${name}.`;
  } else if (name) fix = `Check the spelling of ${name}, and that the script that defines it is loaded.`;

  return {
    code: 'stage-error',
    severity: 'error',
    addons: [],
    message: sentences(
      `${stage.name} threw an error${place(stage.thrownAt)}${goesOn ? '' : `, ${OUTCOMES[stage.name]}`}.`,
      stage.reason && sentence(stage.reason),
      request && `Just before, ${nameSpan(index, request)} had failed. ${sentence(request.reason ?? '')}`,
    ),
    fix,
    evidence: { kind: 'span', id: stage.id },
    explains: [stage.id],
  };
}

function nearestMember({ addons }: Model, sketch: Sketch, name: string): string | undefined {
  const members = addons
    .filter(({ runtime }) => runtime === sketch.runtime)
    .flatMap(({ adds }) => adds.map(({ path }) => path))
    .filter((path) => /^[a-z]\w*$/i.test(path));
  return nearestName(name, members);
}
