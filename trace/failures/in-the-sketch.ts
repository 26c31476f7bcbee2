// An error in the user's own code, or in p5 because of what that code gave it.
import { describeSource } from '../files/file-names.ts';
import { lineIn } from '../files/page-files.ts';
import { failedRequestIn, fixForFailure } from '../findings/failed-request.ts';
import type { Span } from '../model.ts';
import { HIDDEN_ERROR } from '../protocol.ts';
import { indexOf } from '../start-up/span-index.ts';
import { nameAndPlace, nameSpan } from '../start-up/span-words.ts';
import { writtenCall } from '../start-up/written-calls.ts';
import { sentence } from '../words/wording.ts';
import type { Explanation } from './explanation.ts';
import { functionAt, type Scene } from './scene.ts';

/** What using an empty variable, or a promise in place of its result, throws. p5's own functions throw these too. */
const MISSING_DATA =
  /^TypeError\b|^Error: .*\b(font|image|shader|column|glyph)\b|Stopping sketch to prevent/i;
const FINDS_AN_ELEMENT = /^(getElementById|querySelector|body)$/;
const JUST_BEFORE = 500;

export const mayLackData = ({ thrown: { reason } }: Scene): boolean =>
  MISSING_DATA.test(reason) || reason === HIDDEN_ERROR;

/** The variables that the user's lines on the stack read. */
function namesInUse({ frames }: Scene): string[] {
  return frames.flatMap(({ file, source }) =>
    (file.facts?.uses ?? []).flatMap(({ name, lines }) => (lines.includes(source.line ?? 0) ? name : [])),
  );
}

/** The code ran while a file that it needs was still on its way. */
export function aheadOfItsFile(scene: Scene): Explanation | undefined {
  const { model, sketch, thrown, span, frames } = scene;
  if (!sketch || scene.load || !mayLackData(scene)) return undefined;
  const index = indexOf(model);
  const wasPending = ({ start, end }: Span): boolean => start < thrown.at && (end ?? Infinity) > thrown.at;
  const loads = index
    .ofSketch(sketch)
    .filter((load) => load.kind === 'load' && wasPending(load) && index.span(load.parent)?.kind !== 'load');
  const used = namesInUse(scene);
  const needed = loads.find((load) =>
    used.includes(writtenCall(model, load)?.target?.replace(/\[.*/, '').split('.').at(-1) ?? ''),
  );
  const stage = ['preload', 'setup']
    .map((name) => index.stage(sketch, name))
    .find((run) => run && wasPending(run));
  // p5 calls an event function, and that may call others of the sketch's.
  const inP5 = frames.findIndex(({ file }, at) => file.role === 'p5' && frames[at - 1]?.file.role === 'own');
  const handler = inP5 < 0 ? scene.own : frames[inP5 - 1];

  if (!span && stage && handler && (needed ?? inP5 >= 0)) {
    const load = needed ?? loads[0];
    const name = functionAt(handler) ?? 'This code';
    return {
      why: `${name} ran while ${stage.name} was still waiting${load ? ` for ${nameAndPlace(index, load)}` : ''}, so its data was not there yet.`,
      fix: `Set a variable such as ready = true at the end of setup, and begin ${name === 'This code' ? 'this code' : name} with if (!ready) return;`,
    };
  }
  if (!needed?.source?.line || index.apiOf(sketch) !== 1) return undefined;
  const isInPreload = index.span(needed.parent)?.name === 'preload';
  return {
    why: `${nameAndPlace(index, needed)} had not finished, so what it returned was still empty.`,
    fix: isInPreload
      ? 'Use the result in setup, which p5 runs once the files of preload have arrived.'
      : 'Move that load into preload, which p5 waits for, or use the result in a callback.',
    proposals: isInPreload
      ? undefined
      : [{ kind: 'load-into-preload', url: needed.source.url, line: needed.source.line }],
  };
}

/** fetch does not throw for a missing file. Reading the error page as data does. */
export function afterBadAnswer({ model, thrown, span, document }: Scene): Explanation | undefined {
  const index = indexOf(model);
  const last = model.spans.findLast(
    (request) =>
      request.kind === 'request' &&
      request.document === document.id &&
      request.start < thrown.at &&
      (span ? request.parent === span.id : Math.abs((request.end ?? Infinity) - thrown.at) < JUST_BEFORE),
  );
  const failed = last && failedRequestIn(index, last);
  if (failed) {
    return {
      why: `Just before, ${nameSpan(index, failed)} had failed. ${sentence(failed.reason ?? '')}`,
      fix: fixForFailure(failed, failed),
    };
  }
  return last?.contentType?.includes('html') && /JSON/.test(thrown.reason)
    ? {
        why: `The server answered ${nameSpan(index, last)} with a web page, as many do for a wrong path.`,
        fix: 'Check the path.',
      }
    : undefined;
}

export function inTheSketch(scene: Scene): Explanation {
  const { own, frames, thrown } = scene;
  if (!own && scene.loading?.script?.module) {
    return { why: 'It comes from that module, or one that it imports.', fix: 'Search them for those words.' };
  }
  if (thrown.reason === HIDDEN_ERROR) {
    return {
      fix: 'Give the tags of p5 and its libraries the attribute crossorigin, and reload: the inspector can then trace the error.',
    };
  }
  if (!own) {
    return {
      why: 'The inspector cannot tell why.',
      fix: 'The console has the whole error. If it gives a line of yours, start there.',
    };
  }
  const empty = mayLackData(scene) ? (elementNotThere(scene) ?? emptyVariable(scene)) : undefined;
  if (empty) return empty;
  return frames[0]?.file.role === 'p5'
    ? {
        why: `It happened inside p5, in what ${describeSource(own.source)} calls.`,
        fix: "Check what that line gives p5, against p5's reference: one of the values may be missing or of the wrong kind.",
      }
    : { fix: 'Check that line, and the values that it uses.' };
}

function elementNotThere(scene: Scene): Explanation | undefined {
  const { loading, thrown, own } = scene;
  const finders = (own?.file.facts?.uses ?? []).filter(
    ({ name, lines }) => FINDS_AN_ELEMENT.test(name) && lines.some((line) => line <= (own?.source.line ?? 0)),
  );
  if (
    !loading?.script ||
    loading.script.module ||
    !/\bnull\b/.test(thrown.reason) ||
    !finders.some(({ within }) => within === undefined)
  ) {
    return undefined;
  }
  return {
    why: 'A script finds only the elements above its tag, and this one has looked for one in vain.',
    fix: `Move the script tag of ${loading.name} to the end of the body. If it is there already, check the name of the element.`,
  };
}

/** A variable on the line that nothing had filled. */
function emptyVariable(scene: Scene): Explanation | undefined {
  const facts = scene.files.flatMap((file) =>
    file.role === 'own' && file.facts ? [{ file, ...file.facts }] : [],
  );
  const declared = facts.flatMap(({ file, declarations }) => declarations.map((made) => ({ file, ...made })));
  for (const name of namesInUse(scene)) {
    const variable = declared.find((made) => made.name === name && made.empty);
    if (!variable) continue;
    const setters = facts.flatMap(({ assignments }) =>
      assignments.filter((made) => made.name === name && !made.of),
    );
    const twin = declared.find((made) => made.name === name && made !== variable && made.scope === 'local');
    const idle = declared.find(
      (made) => made.isFunction && setters.length > 0 && setters.every(({ within }) => within === made.name),
    );
    if (!setters.length && twin) {
      return {
        why: `${name} is empty here: ${lineIn(twin.file, twin.line)} declares a second ${name}, which exists only inside ${twin.within || 'its braces'}.`,
        fix: `Take ${twin.keyword} off that line.`,
      };
    }
    if (!setters.length) {
      return {
        why: `${name} (${lineIn(variable.file, variable.line)}) is never given a value.`,
        fix: `Give ${name} its value before this line runs.`,
      };
    }
    const setup = scene.sketch && indexOf(scene.model).stage(scene.sketch, 'setup');
    if (idle?.name === 'setup' && (setup?.start ?? Infinity) > scene.thrown.at) {
      return {
        why: `${name} gets its value in setup, which had not run yet.`,
        fix: 'Move what that line does into setup, below the line that gives it its value.',
      };
    }
    const isCalled = facts.some(({ uses }) => uses.some((use) => use.name === idle?.name));
    if (idle && !isCalled && !/^(preload|setup|draw)$/.test(idle.name)) {
      return {
        why: `${name} gets its value only in ${idle.name} (${lineIn(idle.file, idle.line)}), which the sketch has not called.`,
        fix: `Give ${name} its value in setup, or call ${idle.name} from there.`,
      };
    }
  }
  return undefined;
}
