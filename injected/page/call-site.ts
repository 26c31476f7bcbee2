import { stackFrames } from '../../link/stack-frames.ts';
import type { SourceLocation } from '../../trace/events.ts';
import { NativeError } from './natives.ts';

// V8's default of 10 frames would be used up by ours and p5's.
const STACK_DEPTH = 30;
// Browsers go on to list the functions that await the running one.
const AWAITING_FRAMES = /^(\s*at async |.*\*.*@)[^]*/m;

function stackText(): string {
  const limit: unknown = NativeError.stackTraceLimit;
  if (limit !== undefined) Reflect.set(NativeError, 'stackTraceLimit', STACK_DEPTH);
  const text: unknown = new NativeError().stack;
  if (limit !== undefined) Reflect.set(NativeError, 'stackTraceLimit', limit);
  // A page's Error.prepareStackTrace can return anything.
  return typeof text === 'string' ? text : '';
}

/** How stack traces name this script. */
export const OWN_URL = stackFrames(stackText())[0]?.url;

export function pageFrames(stack: unknown): SourceLocation[] {
  return stackFrames(stack).filter(({ url }) => url !== OWN_URL);
}

/** The page's code on the stack, innermost first. */
export function callers(): SourceLocation[] {
  return pageFrames(stackText());
}

/** Only the code that is running now, and none that waits for it. */
export function directCallers(): SourceLocation[] {
  return pageFrames(stackText().replace(AWAITING_FRAMES, ''));
}
