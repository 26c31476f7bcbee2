// Format 1 has no facts of files. It has the text of the loader calls in preload and setup, which gives a few.
import type { WrittenCall } from '../events.ts';
import type { DocumentLog } from '../log/document-log.ts';
import { noFacts, type Call } from '../log/file-facts.ts';

export function fromFormat1(log: DocumentLog): DocumentLog {
  const calls = log.events.flatMap((event) =>
    event.type === 'sketch-function' ? (event.calls ?? []).map((call) => toCall(call, event.name)) : [],
  );
  const url = log.events.find((event) => event.type === 'document')?.url;
  return url !== undefined && calls.length
    ? { ...log, files: [{ ...noFacts(url), skimmed: true, calls }] }
    : log;
}

function toCall({ callee, args, target, use }: WrittenCall, within: string): Call {
  return {
    name: callee.slice(callee.lastIndexOf('.') + 1),
    within,
    path: /^\s*(['"`])([^'"`$]*)\1\s*(,|$)/.exec(args)?.[2],
    takes: args.replace(/(['"]).*?\1/g, '').match(/[\w$]+/g) ?? [],
    target,
    use,
  };
}
