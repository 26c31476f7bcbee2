// Which of a loader's arguments are its callbacks, as p5's source has it.
import { isFunction, ownValue } from '../page/natives.ts';

/** These take their functions in the order in which they come, wherever they stand. */
const BY_ORDER = { 1: /^(load(JSON|Strings|Table|XML)|http\w+)$/, 2: /^(load(Table|Font)|http\w+)$/ };

export interface Callbacks {
  /** Indexes into the arguments, or -1. */
  success: number;
  failure: number;
  /** It has one for failure, there or in an object of options. */
  handlesFailure: boolean;
  count: number;
}

export function callbacksIn(name: string, args: unknown[], api: 1 | 2): Callbacks {
  const [first, last] = [args.findIndex(isFunction), args.findLastIndex(isFunction)];
  const isAfterGap = first > 1 && (args[first - 1] ?? undefined) === undefined && !BY_ORDER[api].test(name);
  const [success, failure] = last > first ? [first, last] : isAfterGap ? [-1, first] : [first, -1];
  const inOptions = (key: string): boolean => args.some((arg) => isFunction(ownValue(arg, key)));
  return {
    success,
    failure,
    handlesFailure: failure >= 0 || inOptions('failureCallback'),
    count: args.filter(isFunction).length + ['successCallback', 'failureCallback'].filter(inOptions).length,
  };
}
