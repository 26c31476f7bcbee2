// In a bundle the recorder makes an addon of each statement that extends p5. This joins those that belong together.
import { groupBy } from '../collections.ts';
import type { EventOf, SourceLocation } from '../events.ts';
import type { DocumentFacts } from './document-facts.ts';

export interface Statement {
  event: EventOf<'addon'>;
  place: EventOf<'addon-source'>;
}

interface Deeds {
  stages: string[];
  adds: string[];
  overrides: string[];
  /** It has done more than look at what others have made. */
  extendsP5: boolean;
  hasMissed: boolean;
}

type DeedsOf = (statement: Statement) => Deeds;

const keyOf = ({ url, line, column }: SourceLocation): string => `${url}:${line}:${column}`;

/**
 * Each list is one addon. A statement that is in none only uses p5, as a sketch does. `isShared` says whether a
 * module holds the sketch, and so may hold several addons as well.
 */
export function joinStatements(
  facts: DocumentFacts,
  statements: Statement[],
  isShared: (url: string) => boolean,
): Statement[][] {
  const deedsOf = readDeeds(facts);
  const isOneAddon = ({ place: { source } }: Statement): boolean =>
    source.ran !== undefined && !isShared(source.url);
  const files = groupBy(statements, (statement) =>
    [
      statement.event.runtime,
      isOneAddon(statement) ? statement.place.evaluation : statement.place.source.url,
    ].join(),
  );
  return [...files.values()].flatMap((inFile) => {
    const isWhole = inFile.every(isOneAddon);
    return (isWhole ? [inFile] : guessBounds(inFile, deedsOf)).filter((addon) =>
      addon.map(deedsOf).some(({ extendsP5, hasMissed }) => extendsP5 || (isWhole && hasMissed)),
    );
  });
}

function readDeeds(facts: DocumentFacts): DeedsOf {
  const byAddon = <Event extends { addon: number }>(events: Event[]): Map<number, Event[]> =>
    groupBy(events, ({ addon }) => addon);
  const [hooks, members] = [byAddon(facts.all('hook')), byAddon(facts.all('members'))];
  const misses = byAddon([
    ...facts.all('access').filter(({ op }) => op === 'miss'),
    ...facts.all('api-use').filter(({ missing }) => missing),
  ]);
  const others = byAddon([...facts.all('preload-method'), ...facts.all('decorator')]);
  return ({ event: { id } }) => {
    const paths = (kind: 'adds' | 'overrides'): string[] =>
      (members.get(id) ?? []).flatMap((event) => event[kind].map(({ path }) => path));
    const [adds, overrides] = [paths('adds'), paths('overrides')];
    return {
      stages: (hooks.get(id) ?? []).map(({ stage }) => stage),
      adds,
      overrides,
      extendsP5: hooks.has(id) || others.has(id) || adds.length + overrides.length > 0,
      hasMissed: misses.has(id),
    };
  };
}

/** An addon ends where another call takes over, or where it would have to do the same thing twice. */
function guessBounds(statements: Statement[], deedsOf: DeedsOf): Statement[][] {
  const callerOf = callersIn(statements);
  const addons: Statement[][] = [];
  for (const statement of statements) {
    const current = addons.at(-1) ?? [];
    const [{ stages, overrides }, done] = [deedsOf(statement), current.map(deedsOf)];
    // One addon may well have several things to tidy up.
    const repeatsHook = stages.some(
      (stage) => stage !== 'remove' && done.some((deeds) => deeds.stages.includes(stage)),
    );
    const replacesOwn = overrides.some((path) => done.some(({ adds }) => adds.includes(path)));
    const [first] = current;
    if (!first || callerOf(first) !== callerOf(statement)) addons.push([statement]);
    else if (repeatsHook) addons.push([...current.splice(startOfNext(done)), statement]);
    else if (replacesOwn) addons.push([...current.splice(afterLastChange(done)), statement]);
    else current.push(statement);
  }
  return addons;
}

const afterLastChange = (done: Deeds[]): number => done.findLastIndex(({ extendsP5 }) => extendsP5) + 1;

/** What follows the last hook is the next addon's, unless this one began with a hook and so has its members last. */
function startOfNext(done: Deeds[]): number {
  const beganWithHook = done.find(({ extendsP5 }) => extendsP5)?.stages.length;
  return beganWithHook ? afterLastChange(done) : done.findLastIndex(({ stages }) => stages.length) + 1;
}

/** The outermost call that not all of them share, which is none for a statement at the bundle's top level. */
function callersIn(statements: Statement[]): (statement: Statement) => string | undefined {
  const callsOf = ({ place }: Statement): string[] => (place.stack ?? []).slice(1).map(keyOf).reverse();
  const [first = [], ...others] = statements.filter(({ place }) => place.stack).map(callsOf);
  const shared = first.findIndex((call, depth) => others.some((calls) => calls[depth] !== call));
  return (statement) => callsOf(statement)[shared < 0 ? first.length : shared];
}
