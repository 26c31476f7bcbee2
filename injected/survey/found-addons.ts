// What can still be told about addons once they have registered unseen.
import {
  functionName,
  getOwnPropertyNames,
  isFunction,
  isObject,
  ownValue,
  sourceText,
} from '../page/natives.ts';
import { apiOf, versionOf, type P5 } from '../registry/p5-shape.ts';
import { coreMarksFor, type CoreMarks } from './core-marks.ts';
import { ownerInName } from './hook-names.ts';

/** Stands for whatever is left, which may be several addons, or more of one that is named. */
const THE_REST = 'addons that cannot be told apart';

export interface FoundAddon {
  via: 'registerAddon' | 'script';
  functionName?: string;
  /** `index` is its place in its stage. */
  hooks: { stage: string; index: number; functionName?: string }[];
  adds: string[];
}

export function findAddons(p5: P5): FoundAddon[] {
  const marks = coreMarksFor(versionOf(p5));
  if (!marks) return [];
  const registered = registeredFunctions(p5, marks).map((value) => ({
    text: sourceText(value),
    addon: { via: 'registerAddon', functionName: functionName(value), hooks: [], adds: [] } as FoundAddon,
  }));
  const rest: FoundAddon = { via: 'script', functionName: THE_REST, hooks: [], adds: [] };
  const byOwner = new Map<string, FoundAddon>();
  /** An addon's function contains the text of the hooks that it defines. */
  const definerOf = (stage: string, hook: unknown): FoundAddon | undefined =>
    registered.find(({ text }) => text.includes(stage) && text.includes(sourceText(hook)))?.addon;
  /** A member's own text may be a decorator's by now, so it goes by name. */
  const assignerOf = (key: string): FoundAddon | undefined =>
    registered.find(({ text }) => text.includes(`.${key} =`) || text.includes(`.${key}=`))?.addon;

  for (const { stage, hook, index } of allHooks(p5)) {
    if (
      apiOf(p5) === 2 &&
      ((index === 0 && marks.ownStages.includes(stage)) || isConstructorHook(p5, stage, hook))
    ) {
      continue;
    }
    const found = { stage, index, functionName: functionName(hook) };
    const definer = definerOf(stage, hook);
    const owner = apiOf(p5) === 1 ? ownerInName(found.functionName) : undefined;
    if (definer) definer.hooks.push(found);
    else if (owner) {
      const addon = byOwner.get(owner) ?? { via: 'script', functionName: owner, hooks: [], adds: [] };
      byOwner.set(owner, addon);
      addon.hooks.push(found);
    }
    // Every 2.x release has several presetup hooks of its own.
    else if (stage !== 'presetup') rest.hooks.push(found);
  }
  for (const key of addedMembers(p5, marks)) {
    (assignerOf(key) ?? byOwner.get(ownerInName(key) ?? '') ?? rest).adds.push(key);
  }

  return [
    ...registered.map(({ addon }) => addon),
    ...byOwner.values(),
    ...(rest.hooks.length || rest.adds.length ? [rest] : []),
  ];
}

function registeredFunctions(p5: P5, { lastModule }: CoreMarks): unknown[] {
  const registry = ownValue(p5, '_registeredAddons');
  if (!(registry instanceof Set) || !lastModule) return [];
  const functions: unknown[] = [...registry];
  const last = functions.findLastIndex((value) => lastModule.test(sourceText(value)));
  return last < 0 ? [] : functions.slice(last + 1);
}

function allHooks(p5: P5): { stage: string; hook: unknown; index: number }[] {
  const registry = ownValue(p5, 'lifecycleHooks') ?? ownValue(p5.prototype, '_registeredMethods');
  return (isObject(registry) ? getOwnPropertyNames(registry) : []).flatMap((stage) =>
    [ownValue(registry, stage)]
      .flat()
      .filter(isFunction)
      .map((hook, index) => ({ stage, hook, index })),
  );
}

function isConstructorHook(p5: P5, stage: string, hook: unknown): boolean {
  return stage === 'remove' && sourceText(p5).includes(sourceText(hook));
}

function addedMembers(p5: P5, { lastMembers }: CoreMarks): string[] {
  const keys = getOwnPropertyNames(p5.prototype);
  const last = keys.findLastIndex((key) => lastMembers.includes(key));
  // 1.x adds its stage runner only when it builds a sketch.
  return last < 0
    ? []
    : keys.slice(last + 1).filter((key) => key !== 'callRegisteredHooksFor' && !key.startsWith('_'));
}
