// The code that a finding shows. The host makes it by editing the user's files, and a trace keeps it.
import * as v from 'valibot';
import { text } from '../events.ts';

export const LONGEST_SNIPPET = 20_000;

export const snippet = v.object({
  /** The proposal that it carries out, as `keyOf` gives it. */
  key: v.string(),
  code: v.optional(v.pipe(v.string(), v.maxLength(LONGEST_SNIPPET))),
  /** Why there is none. */
  declined: v.optional(text),
});

export type Snippet = v.InferOutput<typeof snippet>;
