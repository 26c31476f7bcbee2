// Which script put which names on the window.
import { NameList } from '../page/name-list.ts';
import { isObject, ownValue } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Tools } from '../scripts/tools.ts';
import type { P5 } from './p5-shape.ts';

type Needs = Pick<Tools, 'log' | 'scriptBoundary'> & { copies: readonly { p5: P5 }[] };

export function watchScriptGlobals({ log, scriptBoundary, copies }: Needs): Undo {
  const known = new NameList(Object.keys(window));
  return scriptBoundary.on((script) => {
    // A global sketch copies its members to the window.
    const sketches = copies.map(({ p5 }) => ownValue(p5, 'instance')).filter(isObject);
    const isCopied = (name: string): boolean =>
      sketches.some(
        (sketch) =>
          Object.hasOwn(sketch, name) || Object.hasOwn(Object.getPrototypeOf(sketch) as object, name),
      );
    const names = known.update(Object.keys(window)).filter((name) => !isCopied(name));
    if (script && names.length) log.emit({ type: 'globals', url: script.url, names });
  });
}
