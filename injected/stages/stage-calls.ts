// Notes who calls the sketch's preload and setup, since p5 is not the only one that may.
import { START_UP_FUNCTIONS } from '../../trace/protocol.ts';
import { addNew } from '../page/add-new.ts';
import { directCallers } from '../page/call-site.ts';
import { undoAll } from '../page/moment.ts';
import { isFunction } from '../page/natives.ts';
import { substitute, type Undo } from '../page/patcher.ts';
import { plainValue } from '../page/tripwires.ts';
import type { Kit } from './kit.ts';

const MAX_CALLS = 5;
const MAX_FRAMES = 12;

type Needs = Pick<Kit, 'log' | 'moments' | 'patcher' | 'startUp'>;

/** Shared by every copy of p5, as the window is. */
const watched = new WeakMap<object, Set<string>>();

export function watchStageCalls(kit: Needs): Undo {
  const watchIn = (holder: object, sketch?: number): void => {
    if (!kit.startUp.isOver) for (const name of START_UP_FUNCTIONS) watch(kit, holder, name, sketch);
  };
  return undoAll(
    kit.moments.scriptSwept.on(() => watchIn(window)),
    kit.moments.sketchStarts.on(({ context, instance, id }) =>
      watchIn(context, context === instance ? id : undefined),
    ),
  );
}

function watch({ log, patcher, startUp }: Needs, holder: object, name: string, sketch?: number): void {
  const original = plainValue(holder, name);
  const names = watched.get(holder) ?? new Set<string>();
  watched.set(holder, names);
  // An addon's function in the sketch's place passes the call on to the one that is watched already.
  if (!isFunction(original) || !addNew(names, name)) return;

  let calls = 0;
  let lift: Undo = () => {};
  const standIn = patcher.watch(original, () => {
    if (startUp.isOver || ++calls > MAX_CALLS) return undefined;
    log.emit({ type: 'stage-called', name, sketch, stack: directCallers().slice(0, MAX_FRAMES) });
    // While the sketch's function runs, it finds itself where it left itself.
    lift();
    return () => {
      if (!startUp.isOver && plainValue(holder, name) === original) lift = substitute(holder, name, standIn);
    };
  });
  lift = substitute(holder, name, standIn);
  startUp.untilOver(() => lift());
}
