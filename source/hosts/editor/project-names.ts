// The user's names for the addresses that the editor has made up, and their lines for its lines.
import type { SourceLocation } from '../../../trace/events.ts';
import { decoded, libraryName, withoutQuery } from '../../../trace/files/file-names.ts';
import { addressIn, pageOf, type EditorProject } from '../../../trace/log/editor-project.ts';
import { MADE_UP_ADDRESS, PREVIEW_SCRIPT } from './editor-scripts.ts';
import { writtenPlace, type Mark } from './line-map.ts';

const PLACE_IN_TEXT = new RegExp(`(${MADE_UP_ADDRESS.source})(?::(\\d+)(?::(\\d+))?)?`, 'g');
/** p5's friendly errors name a blob by its last part: `[3f9c…, line 3]`. */
const FRIENDLY_PLACE = /\b([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})(?:, line (\d+))?/g;

/** What is known of one Play. */
export interface Play {
  /** The blob that is the page. */
  page: string;
  /** Absent if the editor's message was missed. */
  project?: EditorProject;
  /** The path of each script that is a blob. */
  scripts: Map<string, string>;
  /** How each replaced name was written. */
  names: Map<string, string>;
  /** For the page and its blobs. Of one that is not here, no line is known. */
  marks: Map<string, Mark[]>;
}

export class ProjectNames {
  readonly root: string;
  private readonly uploads: Map<string, string>;
  private readonly unknownUploads = new Map<string, string>();

  constructor(private readonly play: Play) {
    this.root = play.project?.root ?? `${new URL(play.page).origin}/`;
    this.uploads = new Map(
      play.project?.files.flatMap(({ url, upload }) => (upload ? [[withoutQuery(upload), url]] : [])),
    );
  }

  /** The address that a file would have if the project were a folder. */
  address(ran: string): string {
    const { page, project, scripts, names } = this.play;
    if (withoutQuery(ran) === page) return (project && pageOf(project)?.url) ?? `${this.root}index.html`;
    const path = scripts.get(ran) ?? names.get(ran);
    return this.uploads.get(withoutQuery(ran)) ?? (path === undefined ? ran : addressIn(this.root, path));
  }

  /** Of a script. A tag in the head comes before `<base>`, so a wrong name there leads to no address at all. */
  scriptAddress(ran: string): string {
    if (!URL.canParse(ran)) return URL.canParse(ran, this.root) ? new URL(ran, this.root).href : ran;
    const address = this.address(ran);
    if (address !== ran || this.play.project || !ran.match(MADE_UP_ADDRESS)) return address;
    const known = this.unknownUploads.get(ran) ?? `upload-${this.unknownUploads.size + 1}.js`;
    this.unknownUploads.set(ran, known);
    return this.root + known;
  }

  /** As it stands in the user's code. Where that is not known, only its extension is kept. */
  path(ran: string): string {
    const address = this.address(ran);
    if (address !== ran) return this.play.names.get(ran) ?? decoded(address.slice(this.root.length));
    const isTheEditors = !this.play.project && ran.match(MADE_UP_ADDRESS)?.[0] === ran;
    return isTheEditors ? `…${/\.\w+$/.exec(withoutQuery(ran).replace(/.*\//, ''))?.[0] ?? ''}` : ran;
  }

  place(place: SourceLocation): SourceLocation | undefined {
    if (PREVIEW_SCRIPT.test(place.url)) return undefined;
    const url = this.scriptAddress(place.url);
    if (url === place.url) return place;
    if (!place.url.startsWith('blob:')) {
      return { ...place, url, ran: URL.canParse(place.url) ? place : undefined };
    }
    const marks = this.play.marks.get(withoutQuery(place.url));
    return marks && place.line !== undefined
      ? { url, ...writtenPlace(marks, place.line, place.column) }
      : { url };
  }

  /** The scheduler calls an uploaded addon by its random name. */
  addon(name: string): string {
    const url = [...this.uploads].find(([upload]) => libraryName(upload) === name)?.[1];
    return url ? libraryName(url) : name;
  }

  /** An error's message, or a line of the console. */
  wording(text: string): string {
    const tell = (ran: string, line: string | undefined, column: string | undefined, gap: string): string => {
      const place = line && this.place({ url: ran, line: Number(line), column: Number(column ?? 1) });
      return this.path(ran) + (place && place.line !== undefined ? gap + place.line : '');
    };
    return text
      .replace(PLACE_IN_TEXT, (whole, ran: string, _, line?: string, column?: string) =>
        this.path(ran) === ran ? whole : tell(ran, line, column, ':'),
      )
      .replace(FRIENDLY_PLACE, (whole, id: string, line?: string) => {
        const ran = [this.play.page, ...this.play.scripts.keys()].find((blob) => blob.endsWith(`/${id}`));
        return ran ? tell(ran, line, undefined, ', line ') : whole;
      });
  }
}
