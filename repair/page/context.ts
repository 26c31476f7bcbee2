// What a recording and the table of names say about the tags of a page.
import { cached } from '../../trace/collections.ts';
import { fileName, libraryName } from '../../trace/files/file-names.ts';
import { filesOf, type PageFile } from '../../trace/files/page-files.ts';
import type { Addon, Model, Runtime } from '../../trace/model.ts';
import { libraryAt, namesOfP5, releaseFor } from '../../trace/names/look-up.ts';
import type { KnownLibrary, NameTable } from '../../trace/names/name-table.ts';
import type { SketchFiles } from '../edit.ts';
import { filesInUse } from '../files-in-use.ts';
import { hasKnownLayout, packageFileAt } from './addresses.ts';
import { isP5Address, tagsOf, withoutFragment, type Tag } from './tags.ts';

export interface ChangeContext {
  /** A recording of the page. */
  model: Model;
  names: NameTable;
}

/** A tag that is neither p5's nor for one of the user's files. */
export interface Library {
  tag: Tag;
  title: string;
  /** Absent if the recording did not get as far as its tag. */
  file?: PageFile;
  known?: KnownLibrary;
  addons: Addon[];
}

const withNames = cached(({ model, names }: ChangeContext) => ({ ...model, names }));

export class SketchPage {
  readonly files: SketchFiles;
  readonly tags: Tag[];
  readonly p5Tag: Tag | undefined;
  readonly runtime: Runtime | undefined;
  readonly hasWorkingP5: boolean;
  readonly libraries: Library[];
  readonly names: NameTable;
  /** What the page's addons have given p5, wherever their code is. */
  readonly addedMembers: string[];

  constructor(files: SketchFiles, context: ChangeContext) {
    const { model } = context;
    const document = model.documents.findLast(({ url }) => withoutFragment(url) === files[0].url)?.id;
    const recorded = filesOf(withNames(context), document ?? '');
    const fileOf = (tag: Tag): PageFile | undefined => recorded.find(({ url }) => url === tag.url);
    const isP5 = (tag: Tag): boolean => isP5Address(tag.url) || fileOf(tag)?.role === 'p5';

    this.names = context.names;
    this.addedMembers = model.addons.flatMap(({ core, adds }) => (core ? [] : adds.map(({ path }) => path)));
    this.tags = tagsOf(files[0]);
    this.files = filesInUse(files, model);
    this.runtime = model.runtimes.find((runtime) => runtime.document === document);
    this.p5Tag = this.tags.find((tag) => tag.src && isP5(tag));
    this.hasWorkingP5 =
      Boolean(this.runtime) && (this.p5Tag && fileOf(this.p5Tag))?.script?.state !== 'rejected';
    this.libraries = this.tags
      .filter((tag) => !this.isOwn(tag) && !isP5(tag) && (fileOf(tag)?.role ?? 'library') === 'library')
      .map((tag) => {
        const file = fileOf(tag);
        const addons = model.addons.filter(({ core, source }) => !core && source?.url === tag.url);
        const known = file ? file.library : libraryAt(this.names, tag.url, []);
        return { tag, title: known?.name ?? libraryName(tag.url), file, known, addons };
      });
  }

  isOwn({ url }: Tag): boolean {
    return this.files.some((file) => file.url === url);
  }

  titleOf(tag: Tag): string {
    if (!tag.src) return 'the inline script';
    if (tag === this.p5Tag) return 'p5';
    return this.libraries.find((library) => library.tag === tag)?.title ?? fileName(tag.url);
  }

  /** Of the page's p5, if that can be told. */
  get version(): string | undefined {
    const running = /^\d+\.\d+\.\d+/.exec(this.runtime?.version ?? '')?.[0];
    return packageFileAt(this.p5Tag?.url ?? '')?.version ?? running;
  }

  get api(): 1 | 2 {
    return this.version ? apiOf(this.version) : (this.runtime?.api ?? 2);
  }

  /** The release in the table that stands for the page's p5. */
  get release(): string | undefined {
    return releaseFor(this.names, this.version ?? `${this.api}.999.0`);
  }

  /** Those of the page's p5, unless another version is given. */
  p5Names(version: string | undefined = this.release): Set<string> {
    const { functions, values } = namesOfP5(this.names, version ?? '');
    return new Set([...functions, ...values]);
  }

  /** The address that a new one is modelled on. */
  get layout(): string | undefined {
    return (this.p5Tag ?? this.tags.find(({ src }) => src && hasKnownLayout(src)))?.src;
  }
}

export const apiOf = (version: string): 1 | 2 => (parseInt(version) >= 2 ? 2 : 1);
