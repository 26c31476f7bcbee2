// The edits that are worth a run, for one state of the page.
import { distinct } from '../trace/collections.ts';
import type { Finding } from '../trace/findings/finding.ts';
import type { Proposal } from '../trace/findings/proposal.ts';
import { compareVersions } from '../trace/footprint/p5-versions.ts';
import type { Model } from '../trace/model.ts';
import { has, releasesHaving } from '../trace/names/look-up.ts';
import type { Verdict } from './judge.ts';
import { apiOf, type Library, type SketchPage } from './page/context.ts';
import { worksUnasked } from './page/library-use.ts';

/** In the order in which they are tried: the smallest edit first, and p5's version last. */
export const TIERS = ['proposed', 'suspected', 'proposed p5', 'guessed', 'guessed p5'] as const;
const MOST_MOVES = 4;
const ABOUT_FILES = /^(load-failed|wrong-content)$/;

export interface Candidate {
  proposal: Proposal;
  tier: (typeof TIERS)[number];
  /** The finding that has proposed it. */
  finding?: Finding;
}

export function candidatesFor(sketch: SketchPage, model: Model, verdict: Verdict): Candidate[] {
  const proposed = verdict.problems.flatMap((finding) =>
    withWayBack(sketch, finding.proposals ?? []).map((proposal): Candidate => ({
      proposal,
      finding,
      tier: proposal.kind === 'change-p5' ? 'proposed p5' : 'proposed',
    })),
  );
  const as = (tier: Candidate['tier'], proposals: Proposal[]): Candidate[] =>
    proposals.map((proposal) => ({ proposal, tier }));
  const suspects = suspectsIn(sketch, model, verdict);
  const moves = movesOf(sketch, suspects);
  // To take something away, or to change p5, is more likely to silence a warning than to mend its cause.
  if (verdict.onlyWarns) return [...proposed, ...as('guessed', moves.among)];
  if (!suspects.length && isBeyondTags(sketch, model, verdict)) return proposed;

  const removals = (libraries: Library[]): Proposal[] =>
    libraries.map(({ tag }) => ({ kind: 'remove-tag', url: tag.url }));
  const idle = sketch.libraries.filter((library) => !worksUnasked(library));
  return [
    ...proposed,
    ...as('suspected', [...moves.among, ...removals(suspects.filter((library) => idle.includes(library)))]),
    ...as('guessed', [
      ...lateOwnScripts(sketch, model),
      ...removals(idle),
      ...moves.others,
      ...removals(suspects),
    ]),
    ...as(
      'guessed p5',
      otherReleases(sketch, suspects).map((version) => ({ kind: 'change-p5', version })),
    ),
  ];
}

/** A `preload` that cannot be rewritten still runs on the p5 that it was written for. */
function withWayBack({ names }: SketchPage, proposals: Proposal[]): Proposal[] {
  const version = names.releases.findLast((release) => apiOf(release) === 1);
  const isFor1x = proposals.some(({ kind }) => kind === 'preload-to-setup');
  return version && isFor1x ? [...proposals, { kind: 'change-p5', version }] : proposals;
}

/** A file that is missing, code that does not parse, or a name that no script on the page or release of p5 can have. */
function isBeyondTags(
  { names, libraries, hasWorkingP5 }: SketchPage,
  model: Model,
  { problems: [first] }: Verdict,
): boolean {
  if (ABOUT_FILES.test(first?.code ?? '')) return true;
  if (!hasWorkingP5) return false;
  const facts = model.documents.flatMap(({ files }) => files);
  if (facts.some(({ syntaxError }) => syntaxError)) return true;
  const reason = model.throws.find(({ id }) => first?.explains?.includes(id))?.reason ?? '';
  const name = /^ReferenceError: ([\w$]+) is not defined/.exec(reason)?.[1];
  return (
    name !== undefined &&
    !releasesHaving(names, name).length &&
    libraries.every(({ known }) => known && !has(known, name)) &&
    !facts.some(({ declarations, assignments }) =>
      [...declarations, ...assignments].some((made) => made.name === name),
    )
  );
}

/** The libraries that a failure points to. */
export function suspectsIn({ libraries }: SketchPage, model: Model, { problems }: Verdict): Library[] {
  const blamed = new Set(problems.flatMap(({ addons }) => addons));
  const explained = new Set(problems.flatMap(({ explains = [], evidence }) => [...explains, evidence?.id]));
  const places = [
    ...model.spans
      .filter(({ id, kind }) => kind === 'script' && explained.has(id))
      .map(({ source }) => source),
    ...model.throws.filter(({ id }) => explained.has(id)).flatMap(({ stack }) => stack),
  ].map((place) => place?.url);
  return libraries.filter(
    ({ tag, addons }) => places.includes(tag.url) || addons.some(({ id }) => blamed.has(id)),
  );
}

/** Each turns one pair of libraries round. `among` has the pairs of two suspects. */
function movesOf(
  { libraries, p5Tag }: SketchPage,
  suspects: Library[],
): Record<'among' | 'others', Proposal[]> {
  const pairs = libraries.flatMap((upper, at) =>
    libraries
      .slice(at + 1)
      .filter((lower) => !(upper.known && lower.known?.needs.includes(upper.known.name)))
      .map((lower) => [upper, lower] as const),
  );
  const withSuspects = (count: number): Proposal[] =>
    pairs
      .filter((pair) => pair.filter((library) => suspects.includes(library)).length === count)
      .map(([upper, lower]) => ({ kind: 'move-tag', url: upper.tag.url, below: lower.tag.url }));
  const belowP5 = suspects.flatMap(({ tag }): Proposal[] =>
    p5Tag && tag.start < p5Tag.start ? [{ kind: 'move-tag', url: tag.url, below: p5Tag.url }] : [],
  );
  return {
    among: [...belowP5, ...withSuspects(2)].slice(0, MOST_MOVES),
    others: [...withSuspects(1), ...withSuspects(0)].slice(0, MOST_MOVES),
  };
}

/** A script of the user's that died as it loaded may need one that comes later. */
function lateOwnScripts(sketch: SketchPage, { spans }: Model): Proposal[] {
  const died = new Set(
    spans.map(({ kind, state, source }) => kind === 'script' && state === 'rejected' && source?.url),
  );
  const last = sketch.tags.findLast(({ src }) => src);
  return sketch.tags
    .filter((tag) => sketch.isOwn(tag) && died.has(tag.url))
    .flatMap(({ url }) =>
      [sketch.p5Tag, last].flatMap((tag): Proposal[] =>
        tag ? [{ kind: 'move-tag', url, below: tag.url }] : [],
      ),
    );
}

/** The other major version, the newest of this one, then ever further back. */
function otherReleases(sketch: SketchPage, suspects: Library[]): string[] {
  const { names, api, libraries, release = '' } = sketch;
  const fits = (version: string): boolean =>
    libraries.every(
      ({ known }) =>
        !known || names.libraries.some(({ name, runsOn }) => name === known.name && runsOn.includes(version)),
    );
  const newestFirst = names.releases.filter(fits).reverse();
  const same = newestFirst.filter((version) => apiOf(version) === api);
  const other = newestFirst.find((version) => apiOf(version) !== api);
  const earlier = same.filter((version) => compareVersions(version, release) < 0);
  // Without p5, or with a broken file, the page's own release is the first to try.
  if (!sketch.hasWorkingP5) return distinct([sketch.version ?? [], same[0] ?? [], other ?? []].flat());
  // A release breaks libraries far more often than sketches.
  const back = (suspects.length || libraries.length ? [0, 1, 3, 7] : [0, 3]).map((steps) => earlier[steps]);
  const ordered = api === 2 ? [same[0], other, ...back] : [same[0], back[0], other, ...back];
  return distinct(ordered.flatMap((version) => (version && version !== sketch.version ? version : [])));
}
