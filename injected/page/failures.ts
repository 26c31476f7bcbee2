// What is reported of a thrown value.
import type { BodyOf } from '../../trace/events.ts';
import { HIDDEN_ERROR } from '../../trace/protocol.ts';
import { pageFrames } from './call-site.ts';
import { isObject, ownValue } from './natives.ts';

const MAX_FRAMES = 12;
const MAX_CAUSES = 5;

export type Failure = Pick<BodyOf<'span-reason'>, 'reason' | 'error' | 'stack'>;

const errorIds = new WeakMap<object, number>();
let lastErrorId = 0;

/** A thrown value as text, without calling its toString. */
export function describeError(error: unknown): string {
  if (!isObject(error)) return String(error);
  try {
    const { name, message } = error;
    if (typeof message === 'string') return typeof name === 'string' ? `${name}: ${message}` : message;
    return Object.prototype.toString.call(error);
  } catch {
    return 'an object that cannot be read';
  }
}

export function failureOf(error: unknown): Failure {
  const reason = describeError(error);
  if (!isObject(error)) return { reason };
  const root = rootCause(error);
  if (!errorIds.has(root)) errorIds.set(root, ++lastErrorId);
  return { reason, error: errorIds.get(root), stack: stackOf(error) };
}

/** The id of an error that has failed something that is recorded. */
export function knownErrorId(error: unknown): number | undefined {
  return isObject(error) ? errorIds.get(rootCause(error)) : undefined;
}

/** Undefined for the error event of an image or another element. */
export function uncaughtFailure(event: Event): Failure | undefined {
  if (event instanceof PromiseRejectionEvent) return failureOf(event.reason);
  if (!(event instanceof ErrorEvent)) return undefined;
  if (event.error !== null && event.error !== undefined) {
    const failure = failureOf(event.error);
    // A syntax error has no stack.
    const place = { url: event.filename, line: event.lineno, column: event.colno };
    return failure.stack?.length ? failure : { ...failure, stack: [place] };
  }
  return { reason: event.message === 'Script error.' ? HIDDEN_ERROR : event.message };
}

/** An error that only rewords another is the same failure. */
function rootCause(error: object, depth: number = MAX_CAUSES): object {
  const cause = ownValue(error, 'cause');
  return depth && isObject(cause) ? rootCause(cause, depth - 1) : error;
}

function stackOf(error: { stack?: unknown }): Failure['stack'] {
  try {
    return pageFrames(error.stack).slice(0, MAX_FRAMES);
  } catch {
    return undefined;
  }
}
