// Every throw is a finding, or is told in the finding of its cause. The first to happen is judged first.
import { distinct } from '../collections.ts';
import { explain } from '../failures/explain.ts';
import type { Explanation } from '../failures/explanation.ts';
import { afterBadAnswer } from '../failures/in-the-sketch.ts';
import { functionAt, isUsers, sceneOf, type Scene } from '../failures/scene.ts';
import { fileAt, titleOf, type PageFile } from '../files/page-files.ts';
import type { Model, Span } from '../model.ts';
import { P5_ADDRESS, REFUSED_START } from '../protocol.ts';
import { indexOf } from '../start-up/span-index.ts';
import { nameSpan, opening, place } from '../start-up/span-words.ts';
import { sentence, sentences } from '../words/wording.ts';
import { blamedIn, consequence, explainedBy, type Finding, type Severity } from './finding.ts';

/** These tell of the throw of the addon that they blame. */
const TOLD_BY_ADDON = [
  'loaded-before-p5',
  'duplicate-p5',
  'wrong-p5-version',
  'order-conflict',
  'hook-race',
  'order-violated',
];
const OUTCOMES: Record<string, string> = {
  preload: 'so setup never starts',
  setup: 'so the sketch never draws',
  draw: 'so the sketch has stopped drawing',
};
const SAME_MOMENT = 500;
const LONGEST_REASON = 200;

const quoteError = (reason: string): string =>
  sentence(reason.length > LONGEST_REASON ? `${reason.slice(0, LONGEST_REASON / 2)}…` : reason);

export function accountForThrows(
  model: Model,
  earlier: readonly Finding[],
  isWanted: (scene: Scene) => boolean,
): Finding[] {
  const findings = [...earlier];
  const [explained, blamed] = [explainedBy(earlier), blamedIn(earlier, TOLD_BY_ADDON)];
  const told = new Set<string>();
  for (const thrown of model.throws) {
    const scene = [thrown.id, ...thrown.spans].some((id) => explained.has(id))
      ? undefined
      : sceneOf(model, thrown);
    if (!scene || !isWanted(scene) || isPartOfALoad(scene) || isToldByAddon(scene, blamed)) continue;
    if (isInFriendlyErrors(scene)) continue;
    const outcome = explain(scene, findings);
    const own = describe(scene, 'cause' in outcome ? { fix: '' } : outcome);
    // Many sketches may trip over one line.
    if (told.has(own.message)) continue;
    told.add(own.message);
    findings.push('cause' in outcome ? consequence(outcome.cause, own, tell(scene)) : own);
  }
  return findings.slice(earlier.length);
}

/** `load-failed` judges those. The request code of 1.x leaves a rejection unhandled whatever the sketch does. */
function isPartOfALoad({ model, thrown, span, load, frames }: Scene): boolean {
  const index = indexOf(model);
  if (span || load) return false;
  const isInLoad = (request: Span): boolean => index.span(request.parent)?.kind === 'load';
  const hasJustFailed = (request: Span): boolean =>
    request.kind === 'request' &&
    request.state === 'rejected' &&
    Math.abs((request.end ?? 0) - thrown.at) < SAME_MOMENT;
  return (
    thrown.spans.length > 0 ||
    (frames[0]?.file.role !== 'own' &&
      model.spans.some((request) => hasJustFailed(request) && isInLoad(request)))
  );
}

/** As a module, p5 2.x trips over its own missing global while it puts another error into friendly words. */
function isInFriendlyErrors({ model, thrown, span }: Scene): boolean {
  const isInP5 =
    !span && thrown.stack.length > 0 && thrown.stack.every((frame) => fileAt(model, frame)?.role === 'p5');
  return isInP5 && thrown !== model.throws[0] && thrown.reason === 'ReferenceError: p5 is not defined';
}

function isToldByAddon({ model, span, loading, site }: Scene, blamed: Set<string>): boolean {
  if (span?.kind === 'hook') return blamed.has(span.addon ?? '');
  return model.addons.some(
    ({ id, source, error }) =>
      blamed.has(id) &&
      error !== undefined &&
      loading &&
      (source?.url === loading.url || (loading.built && source?.url === site?.file.url)),
  );
}

function tell(scene: Scene): string {
  const { span, loading, thrown } = scene;
  return `Then ${subjectOf(scene)} ${loading && span ? 'stopped' : 'threw'}${placeOf(scene)}: ${quoteError(thrown.reason)}`;
}

function subjectOf({ model, span, loading, own, site, load }: Scene): string {
  if (load) return `the callback of ${nameSpan(indexOf(model), load)}`;
  if (loading?.role === 'library' && loading.addon?.runtime) return loading.addon.name;
  if (loading) return loading.script ? `the script ${loading.name}` : 'an inline script';
  if (span) return span.name === REFUSED_START ? 'p5' : nameSpan(indexOf(model), span);
  if (site?.file.role === 'library') return titleOf(site.file);
  return (own && functionAt(own)) ?? (own ? 'the code' : 'something');
}

const placeOf = ({ site, span }: Scene): string =>
  place(site?.source ?? (span?.kind === 'hook' ? span.source : undefined));

function describe(scene: Scene, { why, fix, involves = [], proposals, guesses }: Explanation): Finding {
  const { model, thrown, span, loading, document, site } = scene;
  const index = indexOf(model);
  const subject = span ?? scene.load;
  const behind = span && span.kind !== 'script' ? index.addonsBehind(span) : [];
  const files = [
    ...(loading ? [loading] : []),
    ...involves,
    ...(site?.file.role === 'library' ? [site.file] : []),
  ];
  const finding: Finding = {
    code: loading
      ? 'script-failed'
      : !span
        ? 'uncaught-error'
        : span.kind === 'hook' && behind.length
          ? 'hook-error'
          : 'stage-error',
    severity: severityOf(scene),
    addons: distinct([
      ...behind,
      ...files.flatMap(({ addon, role }) => (role === 'library' && addon ? addon.id : [])),
    ]),
    message: sentences(
      `${opening(subjectOf(scene))} ${whatHappened(scene)}.`,
      quoteError(thrown.reason),
      why,
    ),
    fix,
    proposals: proposals ?? guesses,
    isGuessing: guesses && true,
    evidence: subject && { kind: 'span', id: subject.id },
    explains: [thrown.id, ...thrown.spans],
    withholds: {
      document: document.id,
      file: (loading ?? (span?.kind === 'hook' ? site?.file : undefined))?.url,
      data: loading ? isUsers(loading) : Boolean(span) && span?.name !== 'draw',
      sketch: span?.sketch,
      start: !scene.sketch,
    },
  };
  if (finding.severity === 'info') {
    const message = sentences(
      `${opening(subjectOf(scene))} ${whatHappened(scene)}.`,
      quoteError(thrown.reason),
    );
    return {
      ...finding,
      message,
      fix: `${(loading ?? site) ? "That code is another site's" : 'The browser does not say where it comes from'}. Nothing needs to change unless the sketch relies on it.`,
      proposals: undefined,
    };
  }
  return span?.name === REFUSED_START ? { ...finding, ...describeRefusal(thrown.reason) } : finding;
}

function whatHappened(scene: Scene): string {
  const { model, span, loading, sketch } = scene;
  const index = indexOf(model);
  if (loading) return `stopped with an error${isUsers(loading) ? '' : ' as it loaded'}${placeOf(scene)}`;
  const threw = `threw an error${placeOf(scene)}`;
  if (holdsPreload(scene)) {
    return `${threw}, so p5 never counts the load as done, and the sketch stays on "Loading..."`;
  }
  if (!span) return cutsStartShort(scene) ? `${threw}, so the sketch never starts` : threw;
  if (span.kind === 'stage') {
    const goesOn = span.promise === 'outrun' || span.parent !== undefined;
    return goesOn || !OUTCOMES[span.name] ? threw : `${threw}, ${OUTCOMES[span.name]}`;
  }
  // 1.x goes on after an async hook has rejected.
  if (span.name === 'remove' || index.span(span.parent)?.state === 'fulfilled') return threw;
  return `${threw}, so the sketch ${sketch && index.stage(sketch, 'draw') ? 'has stopped drawing' : 'never starts'}`;
}

/** p5 was on its way to setup, outside any stage. */
function cutsStartShort({ model, sketch, frames }: Scene): boolean {
  return (
    frames.at(-1)?.file.role === 'p5' &&
    sketch !== undefined &&
    !indexOf(model)
      .ofSketch(sketch)
      .some(({ name, state }) => name === 'setup' || state === 'pending')
  );
}

function holdsPreload({ model, load }: Scene): boolean {
  const stage =
    load &&
    indexOf(model)
      .ancestors(load)
      .find(({ kind }) => kind === 'stage');
  return stage?.name === 'preload' && stage.state === 'pending';
}

function severityOf(scene: Scene): Severity {
  const { model, document, span, loading, frames } = scene;
  if (holdsPreload(scene) || (span && span.kind !== 'script')) return 'error';
  const matters = (file: PageFile): boolean =>
    !file.foreign ||
    file.role !== 'library' ||
    Boolean(file.addon ?? file.library) ||
    P5_ADDRESS.test(file.url);
  // A tracker's or a widget's error is no fault of the sketch, until the sketch turns out to need it.
  const isSketchs = loading
    ? matters(loading)
    : frames.length
      ? frames.some(({ file }) => matters(file))
      : afterBadAnswer(scene);
  if (!isSketchs) return 'info';
  const hasDrawn = model.sketches.some(
    (sketch) => sketch.document === document.id && sketch.firstFrameAt !== undefined,
  );
  return hasDrawn && !(loading?.role === 'library' && loading.addon) ? 'warning' : 'error';
}

function describeRefusal(reason: string): Pick<Finding, 'message' | 'fix'> {
  const name = /redefine.* property:? "?([\w$]+)/.exec(reason)?.[1];
  return name
    ? {
        message: `The sketch never starts: it declares ${name}, which is also the name of a member of p5 or of an addon.`,
        fix: `Rename ${name} in the sketch.`,
      }
    : {
        message: `p5 could not start the sketch. ${sentence(reason)}`,
        fix: 'The console has the whole error.',
      };
}
