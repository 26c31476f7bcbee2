import { waysToFit } from '../failures/library-fit.ts';
import { isUsedBySketch } from '../failures/providers.ts';
import { fileAt } from '../files/page-files.ts';
import { apiBehind, apiGivenUpOn, runtimeOf } from '../footprint/needs.ts';
import { describeReleases, releasesWith } from '../footprint/p5-versions.ts';
import type { Addon, Model, Runtime, Span } from '../model.ts';
import { place } from '../start-up/span-words.ts';
import { sentences } from '../words/wording.ts';
import { blamedIn, type Finding, type RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 160, find: wrongP5Version };

export function wrongP5Version(model: Model, earlier: readonly Finding[]): Finding[] {
  const misplaced = blamedIn(earlier, ['loaded-before-p5', 'duplicate-p5']);
  const failed = model.spans.filter(({ kind, reason }) => reason && kind !== 'script');
  return model.addons.flatMap((addon) => {
    const runtime = runtimeOf(model.runtimes, addon);
    if (addon.core || !runtime || misplaced.has(addon.id)) return [];
    const sketches = model.sketches.filter((sketch) => sketch.runtime === runtime.id);

    const atLoad =
      addon.error === undefined ? sketches[0] && apiGivenUpOn(addon) : apiBehind(addon.error, addon, runtime);
    if (atLoad) {
      const outcome = addon.error === undefined ? 'skipped itself without a word' : 'threw as it loaded';
      const finding = describe(model, addon, runtime, atLoad, outcome);
      const severity = addon.error === undefined ? 'warning' : 'error';
      return { ...finding, severity };
    }

    const thrown = failed.find(
      (span) => isThrownBy(addon, span) && apiBehind(span.reason ?? '', addon, runtime),
    );
    const api = thrown && apiBehind(thrown.reason ?? '', addon, runtime);
    if (!api) return [];
    const explains = failed.filter(({ error, reason }) =>
      error ? error === thrown.error : reason === thrown.reason,
    );
    const finding = describe(model, addon, runtime, api, `threw in ${thrown.name}${place(thrown.thrownAt)}`);
    return { ...finding, explains: explains.map(({ id }) => id) };
  });
}

function isThrownBy({ id, source }: Addon, { addon, thrownAt }: Span): boolean {
  return addon === id || (thrownAt !== undefined && thrownAt.url === source?.url);
}

function describe(
  model: Model,
  { id, name, document, source }: Addon,
  { version }: Runtime,
  api: string,
  outcome: string,
): Finding {
  const releases = describeReleases(releasesWith(api) ?? {});
  const file = fileAt(model, source);
  const ways = file && model.names ? waysToFit(model.names, file, version) : [];
  const other = ways.find((way) => way.kind === 'add-library');
  const isIdle = file?.library && !isUsedBySketch(model, file);
  return {
    code: 'wrong-p5-version',
    severity: 'error',
    addons: [id],
    message: `${name} is made for another p5. It uses ${api}, which p5 ${version} does not have, so it ${outcome}.`,
    fix: sentences(
      `Use ${releases}, or a release of ${name} that is made for p5 ${version}.`,
      other && `${other.name} ${other.version} is one.`,
      isIdle &&
        `The sketch uses none of its names, so you can also just remove its ${file.built ? 'import' : 'tag'}.`,
    ),
    proposals: file && (file.library && !isIdle ? ways : [{ kind: 'remove-tag', url: file.url }, ...ways]),
    withholds: { document, file: source?.url },
    evidence: { kind: 'addon', id },
  };
}
