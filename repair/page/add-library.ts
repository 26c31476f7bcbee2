import type { KnownLibrary } from '../../trace/names/name-table.ts';
import { firstFew } from '../../trace/words/wording.ts';
import type { Change, Declined } from '../edit.ts';
import { addressOf } from './addresses.ts';
import type { SketchPage } from './context.ts';
import { namesLost } from './library-use.ts';
import { insertAbove, insertBelow, readdress, scriptTag } from './tags.ts';

/** With what it needs above it. `replaces` is the tag of another release of it. */
export function addLibrary(
  sketch: SketchPage,
  name: string,
  version: string,
  replaces?: string,
): Change | Declined {
  const [page] = sketch.files;
  const library = sketch.names.libraries.find((known) => known.name === name && known.version === version);
  if (!library) return { declined: `The inspector does not know where to get ${name} ${version}.` };

  const needs = missingNeeds(sketch, library);
  const tagsFor = (libraries: KnownLibrary[]): string[] =>
    libraries.map((known) => scriptTag(addressFor(sketch, known)));
  const also = needs.length ? `, below ${needs.map((need) => need.name).join(' and ')}, which it needs` : '';
  const title = library.package === 'p5' ? `the ${name} that comes with p5 1.x` : `${name} ${version}`;

  const present = sketch.libraries.find(({ tag, known }) =>
    replaces ? tag.url === replaces : known?.name === name,
  );
  if (present) {
    const lost = namesLost(sketch, present.known, library);
    if (lost.length) {
      return { declined: `The sketch uses ${firstFew(lost, 3)}, which ${title} does not have.` };
    }
    return {
      step: `In ${page.path}, put ${title} in place of the page's ${present.title}${also}.`,
      edits: [
        insertAbove(page, present.tag, tagsFor(needs)),
        ...readdress(page, present.tag, addressFor(sketch, library)),
      ],
    };
  }

  const above = sketch.libraries.filter(({ known }) => known && library.needs.includes(known.name));
  const anchor = sketch.tags.findLast(
    (tag) => tag === sketch.p5Tag || above.some((need) => need.tag === tag),
  );
  const [first] = sketch.tags;
  const markup = tagsFor([...needs, library]);
  const step = `In ${page.path}, add a tag for ${title}${also}.`;
  if (anchor) return { step, edits: [insertBelow(page, anchor, markup)] };
  if (first && !library.extendsP5) return { step, edits: [insertAbove(page, first, markup)] };
  return { declined: `${name} needs a tag below that of p5, and ${page.path} has no tag for p5.` };
}

function missingNeeds(sketch: SketchPage, library: KnownLibrary): KnownLibrary[] {
  return library.needs.flatMap((name) => {
    if (sketch.libraries.some(({ known }) => known?.name === name)) return [];
    const releases = sketch.names.libraries.filter((known) => known.name === name);
    return releases.find(({ runsOn }) => runsOn.includes(sketch.release ?? '')) ?? releases[0] ?? [];
  });
}

/** An addon inside p5's package is taken from the release that the page has. */
function addressFor({ api, version, layout }: SketchPage, library: KnownLibrary): string {
  const followsP5 = library.package === 'p5' && api === 1 && version;
  return addressOf(followsP5 ? { ...library, version } : library, layout);
}
