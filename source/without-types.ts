// A source map leads to TypeScript as often as to JavaScript, and the parser reads only the second.
import { transform, type Transform } from 'sucrase';
import { withoutQuery } from '../trace/files/file-names.ts';

const TRANSFORMS: Record<string, Transform[]> = {
  ts: ['typescript'],
  mts: ['typescript'],
  tsx: ['typescript', 'jsx'],
  jsx: ['jsx'],
};

/** Every statement stays on its line. Text that cannot be read is given back, for the parser to complain of. */
export function withoutTypes(url: string, text: string): string {
  const transforms = TRANSFORMS[/\.(\w+)$/.exec(withoutQuery(url))?.[1] ?? ''];
  if (!Array.isArray(transforms)) return text;
  try {
    return transform(text, {
      transforms,
      disableESTransforms: true,
      keepUnusedImports: true,
      production: true,
    }).code;
  } catch {
    return text;
  }
}
