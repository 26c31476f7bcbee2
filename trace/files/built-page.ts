// A page that a bundler has made cannot be run with the user's files edited: only the bundler could make it again.
import { importsP5 } from '../fixes/imports.ts';
import type { Model } from '../model.ts';
import { isNamedLikeABundle } from './bundle-names.ts';
import { filesOf } from './page-files.ts';

const BUILT =
  'A bundler makes this page from your files, and the inspector cannot run the bundler, so no edit can be tried here. Make the change that the finding describes, and check again.';

/** Nothing if an edit can be tried. A script that is only compiled leaves the page and its tags as they were written. */
export function whyNoRerun(model: Model, document: string | undefined): string | undefined {
  const hasBundle = filesOf(model, document ?? '').some(
    ({ role, script, url }) =>
      role === 'bundle' &&
      (importsP5(model, document) || script?.module || isNamedLikeABundle(url, Infinity)),
  );
  return hasBundle || model.documents.some(({ id, build }) => id === document && build?.devServer)
    ? BUILT
    : undefined;
}
