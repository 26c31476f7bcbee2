// Hears what p5 prints during start-up. Only p5 is handed a wrapper, so the console still links the sketch's own lines.
import { addNew } from '../page/add-new.ts';
import { callers } from '../page/call-site.ts';
import { defineProperty, getOwnPropertyDescriptor, isFunction } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Kit } from './kit.ts';

// Each look at the console costs a stack trace.
const MAX_LOOKS = 300;
const MAX_WARNINGS = 20;

type Needs = Pick<Kit, 'core' | 'log' | 'moments' | 'patcher' | 'startUp'>;

export function watchWarnings({ core, log, moments, patcher, startUp }: Needs): Undo {
  const said = new Set<string>();
  let looks = 0;

  const onPrint = (_: unknown, [text]: unknown[]): undefined => {
    if (typeof text !== 'string' || said.size >= MAX_WARNINGS || !addNew(said, text)) return;
    log.emit({ type: 'p5-warning', text, source: callers().find((frame) => !core.has(frame)) });
  };
  const forReader = (print: unknown): unknown =>
    ++looks <= MAX_LOOKS && isFunction(print) && core.has(callers()[0])
      ? patcher.watch(print, onPrint)
      : print;

  const listenTo = (level: string): Undo => {
    const plain = getOwnPropertyDescriptor(console, level);
    if (!plain?.writable || !plain.configurable) return () => {};
    let value: unknown = plain.value;
    const get = (): unknown => patcher.guard(() => forReader(value)) ?? value;
    const set = function (this: object, next: unknown): void {
      if (this === console) value = next;
      else defineProperty(this, level, { ...plain, value: next });
    };
    defineProperty(console, level, { get, set });
    return () => {
      if (getOwnPropertyDescriptor(console, level)?.get === get) {
        defineProperty(console, level, { ...plain, value });
      }
    };
  };
  return moments.readyForAddons.on(() => startUp.during(() => ['log', 'warn'].map(listenTo)));
}
