// Which script put which names on the window.
import type { EventLog } from '../log/event-log.ts';
import { NameList } from '../page/name-list.ts';
import { isObject, ownValue } from '../page/natives.ts';
import type { P5 } from '../registry/p5-shape.ts';

export class ScriptGlobals {
  private readonly known = new NameList(Object.keys(window));

  constructor(private readonly log: EventLog) {}

  /** Call when a script has run, or without its address when one is about to. */
  note(url: string | undefined, copies: P5[]): void {
    // A global sketch copies its members to the window.
    const sketches = copies.map((p5) => ownValue(p5, 'instance')).filter(isObject);
    const isCopied = (name: string): boolean =>
      sketches.some(
        (sketch) =>
          Object.hasOwn(sketch, name) || Object.hasOwn(Object.getPrototypeOf(sketch) as object, name),
      );
    const names = this.known.update(Object.keys(window)).filter((name) => !isCopied(name));
    if (url !== undefined && names.length) this.log.emit({ type: 'globals', url, names });
  }
}
