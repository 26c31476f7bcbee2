import { fileName } from '../../trace/files/file-names.ts';
import type { Change, Declined } from '../edit.ts';
import type { SketchPage } from './context.ts';
import {
  dropAttributes,
  insertAbove,
  insertBelow,
  removal,
  runsInPlace,
  withComment,
  type Tag,
} from './tags.ts';

const LATE = ['async', 'defer'];

/** Makes the script at `url` run after the one at `below`. */
export function moveTag(sketch: SketchPage, url: string, below: string): Change | Declined {
  const [page] = sketch.files;
  const [user, provider] = [
    sketch.tags.find((tag) => tag.url === url),
    sketch.tags.findLast((tag) => tag.url === below),
  ];
  if (!user || !provider) {
    return { declined: `${page.path} has no script tag for ${fileName(user ? below : url)}.` };
  }
  const [userName, providerName] = [sketch.titleOf(user), sketch.titleOf(provider)];
  const late = provider.src ? LATE.filter((name) => provider.attributes.has(name)) : [];
  const mayRunLater = !runsInPlace(provider) && (runsInPlace(user) || late.includes('async'));
  if (mayRunLater && provider.kind === 'module') {
    return { declined: `${providerName} is a module, so it runs after ${userName} wherever its tag is.` };
  }
  if (provider.start <= user.start) {
    if (!mayRunLater) return { declined: `The tag of ${userName} is below that of ${providerName} already.` };
    return {
      step: `In ${page.path}, take ${late.join(' and ')} off the tag of ${providerName}, so that it runs before ${userName}.`,
      edits: dropAttributes(page, provider, late),
    };
  }

  const lifts = shouldLift(sketch, user, provider);
  const range = withComment(page, lifts ? provider : user);
  const markup = [page.text.slice(range.start, range.end)];
  return {
    step: lifts
      ? `In ${page.path}, move the tag of ${providerName} above that of ${userName}.`
      : `In ${page.path}, move the tag of ${userName} below that of ${providerName}.`,
    edits: [
      removal(page, range),
      lifts ? insertAbove(page, user, markup) : insertBelow(page, provider, markup),
    ],
  };
}

/** A tag that moves down stays below all that it needs, but must not pass the scripts that need it. */
function shouldLift(sketch: SketchPage, user: Tag, provider: Tag): boolean {
  if (provider === sketch.p5Tag) return true;
  const between = sketch.tags.filter(({ start }) => start > user.start && start < provider.start);
  return !sketch.isOwn(provider) && between.length > 0 && between.every((tag) => sketch.isOwn(tag));
}
