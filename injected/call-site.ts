import { parseStack } from 'error-stack-parser-es/lite';
import type { SourceLocation } from '../trace/events.ts';
import { NativeError } from './natives.ts';

// V8's default of 10 frames would be used up by ours and p5's.
const STACK_DEPTH = 30;

function stack(): SourceLocation[] {
  const limit: unknown = NativeError.stackTraceLimit;
  if (limit !== undefined) Reflect.set(NativeError, 'stackTraceLimit', STACK_DEPTH);
  const text: unknown = new NativeError().stack;
  if (limit !== undefined) Reflect.set(NativeError, 'stackTraceLimit', limit);
  // A page's Error.prepareStackTrace can return anything.
  if (typeof text !== 'string') return [];
  return parseStack(text).flatMap(({ file, line, col }) =>
    file && line ? [{ url: file, line, column: col }] : [],
  );
}

/** How stack traces name this script. */
export const OWN_URL = stack()[0]?.url;

/** The page's code on the stack, innermost first. */
export function callers(): SourceLocation[] {
  return stack().filter(({ url }) => url !== OWN_URL);
}
