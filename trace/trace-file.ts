// A trace file is the event logs of a recording, as JSON.
import * as v from 'valibot';
import { name, version } from '../package.json';
import { count, flag, list, location, milliseconds, parseEvent, text, type TraceEvent } from './events.ts';
import { build } from './log/build.ts';
import type { DocumentLog } from './log/document-log.ts';
import { fileFacts } from './log/file-facts.ts';
import { snippet } from './log/snippet.ts';
import { MAX_FILE_BYTES } from './protocol.ts';
import { fromFormat1 } from './saving/format-1.ts';
import { toShareableJson, type SharingOptions } from './saving/url-secrets.ts';

export const EXPORTER = `${name} ${version}`;
const FORMAT = 'p5-addon-inspector-trace';
const FORMAT_VERSION = 2;

export interface ConsoleLine {
  level: string;
  text: string;
}

export interface Recording {
  logs: DocumentLog[];
  console: ConsoleLine[];
}

/** A file that cannot be opened. The message says why, for the user. */
export class TraceFileError extends Error {}

const header = v.object({ format: v.literal(FORMAT), version: v.pipe(count, v.minValue(1)) });
const body = v.object({
  documents: v.array(
    v.object({
      id: text,
      now: milliseconds,
      refused: count,
      events: v.array(v.unknown()),
      files: v.optional(v.array(fileFacts)),
      snippets: v.optional(v.array(snippet)),
      browserErrors: v.optional(
        v.array(v.object({ reason: text, stack: list(location), time: milliseconds })),
      ),
      siteFiles: v.optional(v.array(text)),
      editor: v.optional(v.object({ accessibleOutput: flag })),
      build: v.optional(build),
      ended: flag,
    }),
  ),
  console: v.array(v.object({ level: v.string(), text: v.string() })),
});

export function writeTrace({ logs, console }: Recording, exporter: string, options?: SharingOptions): string {
  const documents = logs.map((log) => ({ ...log, last: undefined }));
  return toShareableJson({ format: FORMAT, version: FORMAT_VERSION, exporter, documents, console }, options);
}

/** Call before reading a file, so that a huge one is refused at once. */
export function checkTraceSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new TraceFileError(
    `it has ${Math.ceil(bytes / 1e6)} MB, and a trace may have ${MAX_FILE_BYTES / 1e6} MB`,
  );
}

export function readTrace(bytes: Uint8Array): Recording {
  const json = parseJson(decode(bytes));
  const head = v.safeParse(header, json);
  if (!head.success) {
    const isTimeline = v.is(v.object({ traceEvents: v.array(v.unknown()) }), json);
    throw new TraceFileError(
      `it is ${isTimeline ? 'a timeline for Perfetto, and' : 'JSON, but'} not a p5-addon-inspector trace`,
    );
  }
  if (head.output.version > FORMAT_VERSION) {
    throw new TraceFileError(
      `it has format version ${head.output.version}, and this release reads up to ${FORMAT_VERSION}; update p5-addon-inspector`,
    );
  }
  const content = v.safeParse(body, json);
  if (!content.success) {
    throw new TraceFileError(`it is damaged at ${v.getDotPath(content.issues[0]) ?? 'its root'}`);
  }

  const logs = content.output.documents.map(({ events: inputs, ...rest }, documentIndex): DocumentLog => {
    const events = inputs.map((input, index): TraceEvent => {
      const event = parseEvent(input);
      if (!event) throw new TraceFileError(`it is damaged at documents.${documentIndex}.events.${index}`);
      return event;
    });
    const log = { ...rest, events, last: events.at(-1)?.seq ?? 0 };
    return head.output.version === 1 ? fromFormat1(log) : log;
  });
  return { logs, console: content.output.console };
}

/** Windows editors and shells re-save JSON as UTF-16, or with a byte-order mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const littleEndian = first === 0xff || second === 0;
  const bigEndian = first === 0xfe || first === 0;
  return new TextDecoder(littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8').decode(bytes);
}

function parseJson(content: string): unknown {
  try {
    return JSON.parse(content);
  } catch {
    if (!content.trim()) throw new TraceFileError('it is empty');
    throw new TraceFileError(content.includes(FORMAT) ? 'it is cut short or damaged' : 'it is not JSON');
  }
}
