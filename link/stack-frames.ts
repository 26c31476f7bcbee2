// Reads stack traces. The usual library drops the brackets from a name such as `sketch (1).js`, and is slow
// enough to delay the first frame.
import type { SourceLocation } from '../trace/events.ts';

// For evaluated code, both give the place of the `eval`.
const V8_FRAME = /^\s*at(?: .*?)?? \(?([^\s<]\S*):(\d+):(\d+)(?:\)|$)/gm;
const FIREFOX_FRAME = /^[^@\n]*@(.+?)(?::(\d+):(\d+)$| line (\d+) > (?:eval|Function)\b)/gm;

export function stackFrames(stack: unknown): SourceLocation[] {
  if (typeof stack !== 'string') return [];
  const pattern = /^\s+at /m.test(stack) ? V8_FRAME : FIREFOX_FRAME;
  return [...stack.matchAll(pattern)].map(([, url = '', line, column, evalLine]) => ({
    url,
    line: Number(line ?? evalLine),
    column: column ? Number(column) : undefined,
  }));
}
