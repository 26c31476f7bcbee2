import { runsOn } from '../../trace/names/look-up.ts';
import type { KnownLibrary } from '../../trace/names/name-table.ts';
import { firstFew } from '../../trace/words/wording.ts';
import type { Change, Declined, Edit } from '../edit.ts';
import { sketchNames } from '../sketch-names.ts';
import { addonOfP5At, addressOf } from './addresses.ts';
import { apiOf, type Library, type SketchPage } from './context.ts';
import { namesLost } from './library-use.ts';
import { insertAbove, readdress, scriptTag } from './tags.ts';

/** A page that has no p5 at all gets a tag for it. */
export function changeP5(sketch: SketchPage, version: string): Change | Declined {
  const { p5Tag, layout, files } = sketch;
  const [page] = files;
  const file = p5Tag?.src?.includes('.min.') ? 'lib/p5.min.js' : 'lib/p5.js';
  const address = addressOf({ package: 'p5', version, file }, layout);
  if (!p5Tag) {
    const [first] = sketch.tags;
    if (sketch.runtime || !first) {
      return { declined: `${page.path} does not get p5 from a script tag of its own.` };
    }
    return {
      step: `In ${page.path}, add a tag for p5 ${version}.`,
      edits: [insertAbove(page, first, [scriptTag(address)])],
    };
  }
  if (p5Tag.src === address) return { declined: `The page has p5 ${version} already.` };

  const [had, has] = [sketch.p5Names(), sketch.p5Names(version)];
  const lost = [...sketchNames(files).borrowed].filter((name) => had.has(name) && !has.has(name));
  if (sketch.version && lost.length) {
    return { declined: `The sketch uses ${firstFew(lost, 3)}, which p5 ${version} does not have.` };
  }

  for (const { known } of sketch.libraries) {
    const successor = successorOf(sketch, known, version);
    const gone = successor ? namesLost(sketch, known, successor) : [];
    if (gone.length) {
      return {
        declined: `The sketch uses ${firstFew(gone, 3)}, which the ${known?.name} for p5 ${version} does not have.`,
      };
    }
  }

  const followers = sketch.libraries.flatMap((library) => {
    const edits = follow(sketch, library, version);
    return edits.length ? [{ title: library.title, edits }] : [];
  });
  const from = sketch.version && sketch.version !== version ? ` from ${sketch.version}` : '';
  const also = followers.length ? `, and ${followers.map(({ title }) => title).join(' and ')} with it` : '';
  return {
    step: `In ${page.path}, change p5${from} to ${version}${also}.`,
    edits: [...readdress(page, p5Tag, address), ...followers.flatMap(({ edits }) => edits)],
  };
}

/** An addon inside p5's package keeps in step with it. */
function follow(sketch: SketchPage, { tag, known }: Library, version: string): Edit[] {
  const [page] = sketch.files;
  const file = addonOfP5At(tag.src ?? '');
  if (file && apiOf(version) === 1) {
    const address = addressOf({ package: 'p5', version, file }, tag.src);
    return address === tag.src ? [] : readdress(page, tag, address);
  }
  const other = successorOf(sketch, known, version);
  if (!other) return [];
  return readdress(
    page,
    tag,
    addressOf(other.package === 'p5' ? { ...other, version } : other, sketch.layout),
  );
}

/** The release to change to, if the page's own cannot run on that p5. */
function successorOf(
  { names }: SketchPage,
  known: KnownLibrary | undefined,
  version: string,
): KnownLibrary | undefined {
  if (!known || runsOn(names, known, version)) return undefined;
  return names.libraries.find((other) => other.name === known.name && runsOn(names, other, version));
}
