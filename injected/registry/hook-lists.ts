// Follows one of p5's hook registries. The lists keep the page's own functions, so that unregistering,
// de-duplicating and searching them by identity work as they always did.
import { loopOver } from '../page/loop-over.ts';
import {
  functionName,
  getOwnPropertyNames,
  isFunction,
  isObject,
  NativeProxy,
  ownValue,
  type PageFunction,
  type PageObject,
} from '../page/natives.ts';
import { substitute, type Undo, type Watcher } from '../page/patcher.ts';
import type { Tools } from '../scripts/tools.ts';
import type { HookOrigin } from './addon-ledger.ts';

export interface Hook extends HookOrigin {
  readonly id: number;
  readonly stage: string;
  readonly callback: PageFunction;
}

export type OriginOf = (callback: PageFunction, stage: string) => HookOrigin;

export class HookLists {
  /** Goes up whenever a hook is added. */
  additions = 0;
  /** Index for index with p5's lists. */
  private readonly known: Map<string, (Hook | undefined)[]>;
  /** What was last put in the place of each stage's list. */
  private readonly views = new Map<string, object>();

  /** `strayOrigin` explains a hook that was pushed straight into a list. */
  constructor(
    private readonly tools: Pick<Tools, 'files' | 'log' | 'patcher'>,
    private readonly registry: () => unknown,
    private readonly strayOrigin: OriginOf,
    private readonly copy?: { of: HookLists; sketch: number },
  ) {
    this.known = new Map(copy?.of.known);
  }

  all(): Hook[] {
    return ([] as (Hook | undefined)[]).concat(...this.known.values()).filter((hook) => hook !== undefined);
  }

  /** Reports the hooks that have come and gone. */
  reconcile(originOf: OriginOf = this.strayOrigin): void {
    const registry = this.registry();
    for (const stage of isObject(registry) ? getOwnPropertyNames(registry) : []) {
      const list = ownValue(registry, stage);
      if (Array.isArray(list)) this.reconcileStage(stage, list, originOf);
    }
  }

  /**
   * Makes the next loop over a stage's list yield timed hooks. The real list is back in place before the first
   * hook runs, and the loop still sees changes to it.
   */
  timeNextRun(stage: string, timed: (hook: Hook) => PageFunction, aroundLoop?: Watcher): Undo {
    const registry = this.registry();
    const list = ownValue(registry, stage);
    if (!isObject(registry) || !Array.isArray(list) || this.views.get(stage) === list) return () => {};
    const { patcher } = this.tools;
    if (this.known.get(stage)?.length !== list.length) this.reconcileStage(stage, list, this.strayOrigin);
    let hooks = this.known.get(stage);
    const inPlaceOf = (callback: unknown, index: number): unknown => {
      if (hooks?.[index]?.callback !== callback) {
        patcher.guard(() => this.reconcileStage(stage, list, this.strayOrigin));
        hooks = this.known.get(stage);
      }
      const hook = hooks?.[index];
      return hook && hook.callback === callback ? timed(hook) : callback;
    };
    const view = new NativeProxy(list, {
      get: (_, key) => {
        const loop = loopOver(list, key, inPlaceOf);
        if (!loop) return (list as unknown as PageObject)[key];
        restore();
        return aroundLoop ? patcher.watch(loop, aroundLoop) : loop;
      },
    });
    this.views.set(stage, view);
    const restore = substitute(registry, stage, view);
    return restore;
  }

  private reconcileStage(stage: string, list: unknown[], originOf: OriginOf): void {
    const before = this.known.get(stage) ?? [];
    if (before.length === list.length && before.every((hook, index) => hook?.callback === list[index])) {
      return;
    }

    const unmatched = before.filter((hook) => hook !== undefined);
    const hooks: (Hook | undefined)[] = [];
    // By index, because the list may be a view that a loop would set off.
    for (let index = 0; index < list.length; index++) {
      const callback = list[index];
      const match = unmatched.findIndex((hook) => hook.callback === callback);
      if (match >= 0) hooks.push(...unmatched.splice(match, 1));
      else {
        hooks.push(
          isFunction(callback) ? this.introduce(stage, callback, originOf(callback, stage)) : undefined,
        );
      }
    }
    this.known.set(stage, hooks);
    for (const { id } of unmatched) {
      this.tools.log.emit({ type: 'hook-removed', hook: id, sketch: this.copy?.sketch });
    }
  }

  private introduce(stage: string, callback: PageFunction, { addon, source }: HookOrigin): Hook {
    const { log, files } = this.tools;
    const id = log.nextId();
    this.additions++;
    log.emit({
      type: 'hook',
      id,
      addon: addon.id,
      stage,
      sketch: this.copy?.sketch,
      functionName: functionName(callback),
      source,
    });
    files.rememberFunction(source, callback);
    return { id, stage, callback, addon, source };
  }
}
