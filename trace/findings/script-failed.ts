import { fileName, libraryName } from '../file-names.ts';
import type { Model, PageDocument, Span } from '../model.ts';
import { P5_ADDRESS, SCRIPT_NOT_LOADED } from '../protocol.ts';
import { indexOf } from '../start-up/span-index.ts';
import { nameSpan, opening, place } from '../start-up/span-words.ts';
import { startUpsOf } from '../start-up/start-up.ts';
import { sentence } from '../wording.ts';
import { MISSING_NAME, withConsequence } from './consequences.ts';
import type { Finding, RankedRule } from './finding.ts';

// Long enough for p5 to start a sketch that a later script has defined.
const WAIT_FOR_A_SKETCH = 1000;

const didNotArrive = ({ reason }: Span): boolean =>
  reason === SCRIPT_NOT_LOADED || /^The server answered \d+\.$/.test(reason ?? '');

export const rule: RankedRule = { rank: 100, find: scriptFailed };

export function scriptFailed(model: Model): Finding[] {
  return model.documents.flatMap((document) => {
    const scripts = indexOf(model)
      .ofPage(document.id)
      .filter(({ kind }) => kind === 'script');
    const failed = scripts.filter(({ state }) => state === 'rejected');
    const missing = failed.filter(didNotArrive);
    if (missing.length) return missing.map((script) => describeMissing(model, document, script, scripts));
    return failed
      .filter((script) => keptSketchAway(model, document, script))
      .map((script) => describeThrow(model, script));
  });
}

function describeMissing(model: Model, document: PageDocument, script: Span, scripts: Span[]): Finding {
  const address = script.detail ?? script.name;
  const hasStandIn = scripts.some(
    ({ state, detail }) => state === 'fulfilled' && libraryName(detail ?? '') === libraryName(address),
  );
  const startUps = startUpsOf(model).filter((startUp) => startUp.document === document.id);
  const nothingStarted = startUps.every(({ state }) => state === 'idle');
  // A blocked tracker or a missing widget is no fault of a sketch that runs.
  const isOurs = P5_ADDRESS.test(address) || originOf(script.source?.url) === originOf(document.url);
  const status = script.status ?? /\d+/.exec(script.reason ?? '')?.[0];
  const finding: Finding = {
    code: 'script-failed',
    severity: hasStandIn ? 'info' : nothingStarted ? 'error' : isOurs ? 'warning' : 'info',
    addons: [],
    message: `The script ${fileName(address)} did not load: ${status ? `the server answered ${status} for` : 'the browser could not get'} ${address}`,
    fix: status
      ? 'Correct the address in its script tag or import: check the spelling, capital letters and folder. If nothing needs it, remove it.'
      : 'Check its address and your connection, and whether an ad blocker stops it. If nothing needs it, remove it.',
    evidence: { kind: 'span', id: script.id },
  };
  const sketches = hasStandIn ? [] : startUps.flatMap(({ sketch }) => sketch ?? []);
  return withConsequence(
    { ...finding, message: sentence(finding.message) },
    indexOf(model),
    sketches,
    MISSING_NAME,
  );
}

function originOf(url: string | undefined): string | undefined {
  return url !== undefined && URL.canParse(url) ? new URL(url).origin : undefined;
}

/** A script that threw matters here only if it left the page without a sketch. An addon's throw has its own findings. */
function keptSketchAway(model: Model, document: PageDocument, script: Span): boolean {
  const startUp = startUpsOf(model).find((candidate) => candidate.document === document.id);
  return (
    startUp?.state === 'idle' &&
    !startUp.sketch &&
    document.sketchFile === undefined &&
    model.now - startUp.end >= WAIT_FOR_A_SKETCH &&
    !model.addons.some(
      ({ id, source, error }) => id === script.id || (error && source?.url === script.source?.url),
    )
  );
}

function describeThrow(model: Model, script: Span): Finding {
  const { id, reason = '', thrownAt } = script;
  return {
    code: 'script-failed',
    severity: 'error',
    addons: [],
    message: `${opening(nameSpan(indexOf(model), script))} stopped with an error${place(thrownAt)}, and no sketch has started. ${sentence(reason)}`,
    fix: reason.startsWith('SyntaxError')
      ? 'Look at that line and the one above it for a missing bracket, quote or comma.'
      : "Correct that line. p5's functions can be used only inside setup, draw and the functions that those call.",
    evidence: { kind: 'span', id },
  };
}
