import { FILE_PAGE } from '../failures/in-the-page.ts';
import { fileName, libraryName } from '../files/file-names.ts';
import { didNotArrive, fileAt, lacksAnImport } from '../files/page-files.ts';
import type { Model, PageDocument, Span } from '../model.ts';
import { P5_ADDRESS } from '../protocol.ts';
import { indexOf } from '../start-up/span-index.ts';
import { startUpsOf } from '../start-up/start-up.ts';
import { sentence, sentences } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';
import { meantFile } from './meant-file.ts';

export const rule: RankedRule = { rank: 100, find: scriptFailed };

export function scriptFailed(model: Model): Finding[] {
  return model.documents.flatMap((document) => {
    const scripts = indexOf(model)
      .ofPage(document.id)
      .filter(({ kind }) => kind === 'script');
    const missing = scripts.filter(didNotArrive);
    const firstImport = missing.find(({ runs }) => runs === 'imported');
    const importers = firstImport ? missing.filter(lacksAnImport) : [];
    return missing
      .filter((script) => !importers.includes(script))
      .map((script) => {
        const finding = describeMissing(model, document, script, scripts);
        return script === firstImport
          ? { ...finding, explains: [script, ...importers].map(({ id }) => id) }
          : finding;
      });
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
  const isOurs = P5_ADDRESS.test(address) || !fileAt(model, script.source)?.foreign;
  const status = (script.status ?? 0) >= 400 ? script.status : /\d+/.exec(script.reason ?? '')?.[0];
  const isModuleInFile = script.module && document.url.startsWith('file:') && !/^https?:/.test(address);
  const meant = isModuleInFile ? undefined : meantFile(document, script.tag ?? address, false);
  const failure = meant
    ? `The script ${fileName(address)} did not load. ${meant.why}`
    : sentence(
        `The script ${fileName(address)} did not load: ${status ? `the server answered ${status} for` : 'the browser could not get'} ${address}`,
      );
  const generalFix = status
    ? 'Correct the address in its script tag or import: check the spelling, capital letters and folder. If nothing needs it, remove it.'
    : 'Check its address and your connection, and whether an ad blocker stops it. If nothing needs it, remove it.';
  return {
    code: 'script-failed',
    severity: hasStandIn
      ? 'info'
      : nothingStarted && (isOurs || !model.runtimes.length || !document.sketchFile)
        ? 'error'
        : isOurs
          ? 'warning'
          : 'info',
    addons: [],
    message: sentences(failure, isModuleInFile && FILE_PAGE.why),
    fix: isModuleInFile ? FILE_PAGE.fix : (meant?.fix ?? generalFix),
    proposals: meant?.proposals,
    evidence: { kind: 'span', id: script.id },
    explains: [script.id],
    withholds: hasStandIn ? undefined : { document: document.id, file: script.source?.url },
  };
}
