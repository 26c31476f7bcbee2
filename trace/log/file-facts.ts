// What a file's text says. `source/` works it out, outside the page, and a trace keeps it in place of the text.
import * as v from 'valibot';
import { count, flag, list, text } from '../events.ts';

/** The innermost function around it that has a name, or '' if none of them has. Absent at the top level. */
const within = v.optional(text);

const declaration = v.object({
  name: text,
  line: count,
  keyword: v.picklist(['function', 'class', 'var', 'let', 'const', 'import']),
  /** `local` is inside a function or a block. */
  scope: v.picklist(['global', 'module', 'local']),
  within,
  isFunction: flag,
  /** It is given no value where it is declared. */
  empty: flag,
  /** Nothing in its file refers to it. */
  unused: flag,
});

/** A name from outside the function that uses it or, with `of`, a member of a variable. */
const use = v.object({ name: text, of: v.optional(text), called: flag, within, lines: list(count) });

/** To a variable or, with `of`, to a member. `of` is '' where the object has no plain name. */
const assignment = v.object({ name: text, of: v.optional(text), isFunction: flag, within, line: count });

/** A call that may be a load. */
const call = v.object({
  name: text,
  /** Absent in a trace of format 1. */
  line: v.optional(count),
  within,
  /** Its first argument, if that is spelt out. */
  path: v.optional(text),
  /** The variables in its arguments. */
  takes: list(text),
  /** What the result is assigned to. */
  target: v.optional(text),
  /** `later` if another place awaits the target, `dropped` if the call is a statement by itself. */
  use: v.optional(v.picklist(['awaited', 'later', 'dropped'])),
  /** Where the result's content is read before the browser has had a turn to fetch anything. */
  readAtOnce: v.optional(count),
  /** Where `draw` reads it without asking whether it is there. */
  readInDraw: v.optional(count),
});

/** A name that the file needs from outside itself. */
const taken = v.object({
  name: text,
  /** `p5` is a member of p5 itself, and `sketch` one of a sketch or of p5's prototype. */
  from: v.picklist(['global', 'p5', 'sketch', 'import']),
  /** What is imported from, as written. */
  module: v.optional(text),
  line: count,
  /** The line that gives p5 the function in which it stands: a `registerAddon`, for one. */
  addonAt: v.optional(count),
  /** Only with `typeof`. */
  tested: flag,
});

/** How a file is tied to the others on its page. */
const links = v.object({
  takes: list(taken),
  /** The globals of its top level. */
  declares: list(text),
  /** The globals that it assigns to anywhere. */
  assigns: list(text),
  /** Names that it may use: the members in the user's code, or in a library the other scripts' names in its text. */
  mentions: list(text),
  /** `registerAddon` and `registerMethod`. One that is not `called` is being looked for. */
  entryPoints: list(v.object({ name: text, called: v.boolean() })),
  /** It works out names as it runs, so there may be more. */
  computes: flag,
  /** It does something to the page without being called. */
  actsAlone: flag,
});

export const fileFacts = v.object({
  url: text,
  /** Only some names were looked for in it. */
  skimmed: flag,
  /** It is minified, or has the banner or the wrapper of a published library. */
  published: flag,
  syntaxError: v.optional(v.object({ message: text, line: count })),
  declarations: list(declaration),
  uses: list(use),
  assignments: list(assignment),
  functions: list(v.object({ name: text, line: count, endLine: count })),
  calls: list(call),
  /** Each `redraw()` that is not awaited, and the later line that needs its frame. */
  redraws: list(v.object({ line: count, within, neededAt: count, neededBy: text })),
  /** In a page, the script tags that look like code and have a type that browsers do not run. */
  idleTags: list(v.object({ line: count, type: text, src: v.optional(text) })),
  /** Absent in older traces, and for a file that was only skimmed for a failure. */
  links: v.optional(links),
});

export type FileFacts = v.InferOutput<typeof fileFacts>;
export type Declaration = v.InferOutput<typeof declaration>;
export type Use = v.InferOutput<typeof use>;
export type Assignment = v.InferOutput<typeof assignment>;
export type Links = v.InferOutput<typeof links>;
export type Taken = v.InferOutput<typeof taken>;
export type Call = v.InferOutput<typeof call>;

export function noFacts(url: string): FileFacts {
  return {
    url,
    declarations: [],
    uses: [],
    assignments: [],
    functions: [],
    calls: [],
    redraws: [],
    idleTags: [],
  };
}
