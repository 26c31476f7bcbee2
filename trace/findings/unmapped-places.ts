// A line of a minified bundle says nothing to its author.
import { pageFiles } from '../files/page-files.ts';
import { howToMap } from '../fixes/imports.ts';
import type { Model } from '../model.ts';
import { sentences } from '../words/wording.ts';
import type { Finding } from './finding.ts';

/** Adds how to get the user's own names and lines, where the finding has those of a bundle. */
export function withHowToMap(model: Model, finding: Finding): Finding {
  const { severity, message, fix, addons } = finding;
  if (severity === 'info') return finding;
  const bundle = pageFiles(model).find(
    ({ role, built, name, addon, url }) =>
      role === 'bundle' &&
      !built &&
      (message.includes(name) ||
        (addon && model.addons.some(({ id, source }) => addons.includes(id) && source?.url === url))),
  );
  return bundle ? { ...finding, fix: sentences(fix, howToMap(model, bundle)) } : finding;
}
