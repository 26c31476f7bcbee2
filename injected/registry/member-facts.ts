// What can be told about a member without calling it.
import type { Member } from '../../trace/events.ts';
import type { EventLog } from '../log/event-log.ts';
import { getOwnPropertyNames, getPrototypeOf, isFunction, ownValue, sourceText } from '../page/natives.ts';
import { plainValue, wasUnread } from '../page/tripwires.ts';
import { unwrap } from '../page/unwrap.ts';
import type { Addon } from './addon-ledger.ts';
import type { Change } from './surface.ts';

// Taken before the page has added its own.
const BROWSER_GLOBALS = new Set([window, EventTarget.prototype].flatMap(getOwnPropertyNames));
/** A call or apply on anything but the usual helpers, or a bound function or a proxy. */
const FORWARDS =
  /(?<!slice|concat|push|forEach|hasOwnProperty|toString|Math\.\w+)\??\.(call|apply)\(|\[native code]/;
const CALLS_A_VARIABLE = /(?<![\w$.])(?!(if|for|while|switch|catch|function|return|async)\b)[\w$]+(\?\.)?\(/;

/** `more` adds what only the caller knows of each member. */
export function reportMembers(
  log: EventLog,
  addon: Addon,
  changes: Change[],
  more: (change: Change) => Partial<Member>,
): void {
  const list = (added: boolean): Member[] =>
    changes
      .filter((change) => change.added === added)
      .map((change) => ({ ...factsOf(change), ...more(change) }));
  if (changes.length) {
    log.emit({ type: 'members', addon: addon.id, adds: list(true), overrides: list(false) });
  }
}

function factsOf(change: Change): Member {
  const { key, path, value, added } = change;
  return {
    path,
    kind: !isFunction(value) ? 'value' : isClass(value, key) ? 'class' : 'function',
    callsThrough: added ? undefined : callsThrough(change),
    shadows: (added && path === key && BROWSER_GLOBALS.has(key)) || undefined,
  };
}

function isClass(value: unknown, key: string): boolean {
  const methods = getOwnPropertyNames(ownValue(value, 'prototype') ?? {}).length > 1;
  return /^class\b/.test(sourceText(value)) || (methods && /^[A-Z]/.test(key));
}

/** Undefined where it cannot be told, and for a copy of the same function. */
function callsThrough({ holder, key, value, previous }: Change): boolean | undefined {
  if (!isFunction(value) || !isFunction(previous)) return undefined;
  const text = sourceText(value);
  const replaces = text === sourceText(previous) ? undefined : false;
  // What nobody has read, nobody has kept.
  if (wasUnread(holder, key, previous)) return replaces;
  const isKept = (name: string): boolean => name !== key && unwrap(plainValue(holder, name)) === previous;
  if (
    FORWARDS.test(text) ||
    getPrototypeOf(value) === previous ||
    getOwnPropertyNames(holder).some((name) => isKept(name) && text.includes(`.${name}(`))
  ) {
    return true;
  }
  return CALLS_A_VARIABLE.test(text.slice(text.indexOf('(') + 1)) ? undefined : replaces;
}
