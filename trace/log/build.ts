// What a bundler or a compiler has made of the user's files. `source/` works it out from their source maps.
import * as v from 'valibot';
import { flag, list, text } from '../events.ts';

const builtScript = v.object({
  /** As the browser has it. */
  url: text,
  /** The files that it was made from: the user's own, and those of packages that the recording leads to. */
  modules: list(
    v.object({
      url: text,
      /** How to parse it. Absent if the map lacks its text. */
      kind: v.optional(v.picklist(['module', 'classic'])),
    }),
  ),
  /** Why it has none, though it names a source map. */
  problem: v.optional(v.picklist(['missing', 'too-large', 'invalid'])),
});

export const build = v.object({
  /** A bundler's development server sends the modules one by one, and will join and minify them later. */
  devServer: flag,
  scripts: list(builtScript),
});

export type Build = v.InferOutput<typeof build>;
export type BuiltScript = v.InferOutput<typeof builtScript>;
