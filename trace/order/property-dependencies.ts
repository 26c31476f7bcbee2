// Judges each read of a name against the moment at which another addon provided it.
import { groupBy } from '../collections.ts';
import type { EventOf } from '../events.ts';
import type { Act, Dependency } from '../model.ts';
import { isDrawStage, compareStages } from './run-order.ts';

export type Access = Omit<EventOf<'access'>, 'addon' | 'source'> & Act & { runtime: string | undefined };

/** Whether the first addon's hook starts before the second's, in their stage. */
export type StartsFirst = (first: Act, second: Act) => boolean;

export function propertyDependencies(accesses: Access[], startsFirst: StartsFirst): Dependency[] {
  const inOrder = accesses.toSorted((a, b) => a.turn - b.turn);
  return [...groupBy(inOrder, ({ runtime, space, key }) => `${runtime} ${space} ${key}`).values()].flatMap(
    (sameName) =>
      sameName.flatMap((read): Dependency[] => {
        const visible = sameName.filter(({ sketch }) => sketch === undefined || sketch === read.sketch);
        const provisions = visible.filter(({ op }) => op === 'provide');
        const [provided] = provisions;
        // An addon that makes the thing itself when it is missing depends on no one.
        if (read.op === 'provide' || !provided || provisions.some(({ addon }) => addon === read.addon)) {
          return [];
        }
        const dependency = { space: read.space, key: read.key, provided: toAct(provided), read: toAct(read) };
        if (read.op === 'read') return [dependency];

        const foundLater = visible.filter(
          ({ op, addon, turn }) => op === 'read' && addon === read.addon && turn > read.turn,
        );
        const trouble =
          provided.turn > read.turn ? troubleOf(read, provided, foundLater, startsFirst) : undefined;
        // A default that a later stage fills in was never meant for an earlier one.
        const isDefault = visible.some(({ op, addon }) => op === 'miss' && addon === provided.addon);
        return trouble && !(trouble === 'stage' && isDefault) ? [{ ...dependency, trouble }] : [];
      }),
  );
}

function troubleOf(
  miss: Access,
  provided: Access,
  foundLater: Access[],
  startsFirst: StartsFirst,
): Dependency['trouble'] {
  if (miss.stage === provided.stage) {
    // It looked again before its one run was over, so it was waiting for the name.
    if (!isDrawStage(miss.stage) && foundLater.some(({ stage }) => stage === miss.stage)) return undefined;
    if (miss.stage === undefined || provided.inferred || !startsFirst(provided, miss)) return 'order';
    return provided.deferred ? 'race' : undefined;
  }
  // No order can change these: a look while registering at what only a hook provides, an addon that came after the
  // hook had run, and a draw hook, which looks again in the next frame.
  if (
    miss.stage === undefined ||
    provided.stage === undefined ||
    isDrawStage(miss.stage) ||
    foundLater.length
  ) {
    return undefined;
  }
  if (compareStages(provided.stage, miss.stage) > 0) return 'stage';
  return provided.deferred ? 'race' : undefined;
}

function toAct({ addon, stage, deferred, source }: Act): Act {
  return { addon, stage, deferred, source };
}
