// Follows addons' decorators. p5 applies them as it builds the next sketch.
import type { Member } from '../../../trace/events.ts';
import { isFunction, ownValue, sourceText, type PageFunction } from '../../page/natives.ts';
import { onRead } from '../../page/patcher.ts';
import type { Runtime } from '../../stages/runtime.ts';

const FIRST_PARAMETER = /^(?:[^(=]*\(\s*|async\s+)?([\w$]+)/;

export function watchDecorators(runtime: Runtime): void {
  const { attribution, log, p5, patcher } = runtime.kit;
  const decorations = ownValue(p5, 'decorations');
  if (!(decorations instanceof Map)) return;
  const reports: (() => void)[] = [];

  for (const name of ['decorateHelper', 'registerDecorator']) {
    patcher.intercept(p5, name, (_, args) => {
      const [pattern, decorator] = args;
      if (runtime.anyDefining() || !isFunction(decorator)) return undefined;
      const { addon, source } = attribution.callingAddon();
      const [matched, overrides]: [Set<string>, Member[]] = [new Set(), []];
      const event = { id: log.nextId(), addon: addon.id, api: name, pattern: describe(pattern), source };
      const callsThrough = usesItsTarget(decorator);
      log.emit({ ...event, type: 'decorator' });
      args[1] = patcher.watch(decorator, (_, [target, context]) => {
        const path = attribution.surface.pathOf(String(ownValue(context, 'name')), target);
        matched.add(path);
        return ({ value }) => {
          if (isFunction(value) && value !== target) {
            overrides.push({ path, source, callsThrough, decorated: true });
          }
        };
      });
      reports.push(() => {
        log.emit({ ...event, type: 'decorator', matched: [...matched] });
        log.emit({ type: 'members', addon: addon.id, adds: [], overrides });
      });
      return undefined;
    });
  }

  // The constructor starts by asking for the map's size, and clears it once it has replaced most of the prototype.
  const onApplying = (): void => void (attribution.runningAddon || runtime.prepareForSketch());
  const onApplied = (): void => {
    attribution.ignoreChanges();
    for (const report of reports.splice(0)) report();
  };
  patcher.untilStopped(onRead(decorations, 'size', patcher.guarded(onApplying)));
  patcher.untilStopped(onRead(decorations, 'clear', patcher.guarded(onApplied)));
}

function describe(pattern: unknown): string {
  const word = (part: unknown): string =>
    typeof part === 'string' ? part : part instanceof RegExp ? `/${part.source}/` : sourceText(part);
  return [pattern].flat().map(word).join(', ');
}

function usesItsTarget(decorator: PageFunction): boolean | undefined {
  const text = sourceText(decorator);
  const target = decorator.length ? FIRST_PARAMETER.exec(text)?.[1] : undefined;
  return target === undefined
    ? undefined
    : text.split(/[^\w$]+/).filter((word) => word === target).length > 1;
}
