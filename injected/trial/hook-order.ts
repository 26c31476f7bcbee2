// Follows p5.order.js on the page, and stands in for it while the user tries out an order.
import { ORDER_OBSERVER, type OrderObserver } from '../../addons/order-observer.ts';
import { scheduleP5, type SchedulableP5 } from '../../addons/schedule-p5.ts';
import { Scheduler } from '../../addons/scheduler.ts';
import { defineProperty, deleteProperty } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Kit } from '../stages/kit.ts';
import type { TrialRunner } from './trial-runner.ts';

type Needs = Pick<Kit, 'attribution' | 'entryPoints' | 'log' | 'moments' | 'p5' | 'patcher' | 'runtimeId'> & {
  trials: TrialRunner;
};

export function watchHookOrder(kit: Needs): Undo {
  return kit.moments.readyForAddons.on(() => followScheduler(kit));
}

function followScheduler({ attribution, entryPoints, log, p5, patcher, runtimeId, trials }: Needs): void {
  const { hookOrders: tried, hookPlaces: places = [] } = trials;
  // A scheduler knows an addon whose name a build has lost by the places at which it adds its hooks.
  const requests = tried.map((names) =>
    names.flatMap((name) => places.find((place) => place.name === name)?.at ?? name),
  );
  let undoOwnScheduler: Undo | undefined;

  /** Our wrappers stay outermost, so they see the addons themselves and never the scheduler. */
  const beneathWrappers = (change: () => void): void => {
    patcher.guard(() => {
      attribution.pause();
      entryPoints.lift();
    });
    change();
    patcher.guard(() => {
      entryPoints.place();
      attribution.ignoreChanges();
    });
  };

  if (tried.length) {
    for (const names of tried) log.emit({ type: 'order-request', runtime: runtimeId, names, trial: true });
    // The page has not asked for this, so it is not told of cycles, and what its addons declare stays ignored.
    const scheduler = new Scheduler(() => {});
    scheduler.requests.push(...requests);
    beneathWrappers(() => (undoOwnScheduler = scheduleP5(p5 as unknown as SchedulableP5, scheduler).undo));
    patcher.untilStopped(() => {
      entryPoints.lift();
      undoOwnScheduler?.();
    });
  }

  const observer: OrderObserver = {
    install(run) {
      beneathWrappers(() => {
        undoOwnScheduler?.();
        undoOwnScheduler = undefined;
        run();
      });
      patcher.guard(() => log.emit({ type: 'scheduler', runtime: runtimeId }));
      return requests;
    },
    declared: patcher.guarded((declared) => {
      const addon = attribution.runningAddon;
      if (addon) log.emit({ type: 'addon-declared', addon: addon.id, declared });
    }),
    ordered: patcher.guarded((names) =>
      log.emit({ type: 'order-request', runtime: runtimeId, names, trial: false }),
    ),
  };
  defineProperty(p5, ORDER_OBSERVER, { value: observer, configurable: true });
  patcher.untilStopped(() => deleteProperty(p5, ORDER_OBSERVER));
}
