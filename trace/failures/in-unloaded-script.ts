import { pathOf, unloadedScriptWith } from '../files/site-files.ts';
import type { Explanation } from './explanation.ts';
import type { MissingName } from './missing-name.ts';
import type { Scene } from './scene.ts';

/** A new file is easily made and its tag forgotten. */
export function inUnloadedScript(
  { model, document, own }: Scene,
  { name, of }: MissingName,
): Explanation | undefined {
  const script = of ? undefined : unloadedScriptWith(model, document, [name]);
  if (!script) return undefined;
  const path = pathOf(script.url, document.url);
  return {
    why: `${name} is in ${path}, and no script tag loads that file.`,
    fix: `Add <script src="${path}"></script> to ${pathOf(document.url, document.url)}${own?.file.script ? `, above the tag of ${own.file.name}` : ''}.`,
    proposals: [{ kind: 'add-tag', url: script.url, above: own?.file.url }],
  };
}
