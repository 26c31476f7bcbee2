// Makes the log of a preview in the p5.js web editor read as that of a folder with the project's files in it.
import { withoutQuery } from '../../../trace/files/file-names.ts';
import type { BrowserError, DocumentLog } from '../../../trace/log/document-log.ts';
import { addressIn, pageOf, PROJECT_ADDRESS } from '../../../trace/log/editor-project.ts';
import type { HostMapping, MappingTools } from '../mapping.ts';
import { eventRewriter, withPlaces } from '../places.ts';
import { LOOP_GUARD, MADE_UP_ADDRESS, PREVIEW_SCRIPT } from './editor-scripts.ts';
import type { Comparison } from './jobs.ts';
import { ProjectNames, type Play } from './project-names.ts';
import { readProject } from './read-project.ts';
import { withoutEditor } from './without-editor.ts';
import { writtenEvent } from './written-event.ts';

const MAX_SCRIPTS = 100;

interface View {
  names: ProjectNames;
  rewrite: ReturnType<typeof eventRewriter>;
  siteFiles?: string[];
}

export class EditorMapping implements HostMapping {
  private play: Play | undefined;
  private view: View | undefined;
  private hasAccessibleScript = false;
  private readonly readings = new Map<string, Promise<void>>();
  /** By written address. */
  private readonly texts = new Map<string, string>();

  constructor(private readonly tools: MappingTools) {}

  async catchUp(log: DocumentLog): Promise<boolean> {
    const page = blobOf(log);
    if (!page) return false;
    let isNew = false;
    const once = (url: string, read: () => Promise<void>): Promise<void> => {
      isNew ||= !this.readings.has(url);
      const reading = this.readings.get(url) ?? read().then(() => (this.view = undefined));
      this.readings.set(url, reading);
      return reading;
    };
    await once(PROJECT_ADDRESS, () => this.readProject(page));
    const play = this.playOf(log);
    if (!play) return false;
    await Promise.all([
      once(page, () => this.readPage(play)),
      ...[...play.scripts]
        .slice(0, MAX_SCRIPTS)
        .map(([blob, path]) => once(blob, () => this.readScript(play, blob, path))),
    ]);
    return isNew;
  }

  asWritten(log: DocumentLog): DocumentLog {
    const play = this.playOf(log);
    if (!play) return log;
    const { names, rewrite, siteFiles } = this.viewOf(play);
    const { events, accessibleError } = withoutEditor(log.events, this.hasAccessibleScript);
    return {
      ...log,
      events: rewrite(events),
      browserErrors: log.browserErrors
        ?.filter((error) => error.reason !== accessibleError && isFromTheSketch(error, log))
        .map((error) => ({
          ...withPlaces(error, (place) => names.place(place)),
          reason: names.wording(error.reason),
        })),
      siteFiles,
      editor: { accessibleOutput: accessibleError === undefined ? undefined : true },
    };
  }

  textOf(url: string): string | undefined {
    return this.texts.get(url);
  }

  /** The editor's server has the project as it was last saved, if at all. */
  readOriginal(url: string): Promise<string | undefined> | undefined {
    if (!this.play) return undefined;
    const file = this.play.project?.files.find((candidate) => candidate.url === url);
    if (file?.upload) return this.tools.read(file.upload);
    const isMadeUp = !this.play.project && url.startsWith(this.viewOf(this.play).names.root);
    return isMadeUp ? Promise.resolve(undefined) : undefined;
  }

  wording(text: string): string {
    return this.play ? this.viewOf(this.play).names.wording(text) : text;
  }

  /** Nothing as long as the document shows no sign of the editor. */
  private playOf(log: DocumentLog): Play | undefined {
    const page = blobOf(log);
    if (!page) return undefined;
    for (const event of log.events) {
      const isSign =
        event.type === 'file-name' || (event.type === 'span' && PREVIEW_SCRIPT.test(event.detail ?? ''));
      if (isSign) this.play ??= emptyPlay(page);
      if (event.type !== 'file-name' || event.url === page || this.play?.scripts.has(event.url)) continue;
      this.play?.scripts.set(event.url, event.path);
      this.view = undefined;
    }
    return this.play;
  }

  private viewOf(play: Play): View {
    if (this.view) return this.view;
    const names = new ProjectNames(play);
    const rewrite = eventRewriter((event) => writtenEvent(event, names));
    return (this.view = { names, rewrite, siteFiles: play.project?.files.map(({ url }) => url) });
  }

  private async readProject(page: string): Promise<void> {
    const project = readProject(await this.tools.read(PROJECT_ADDRESS));
    if (!project) return;
    (this.play ??= emptyPlay(page)).project = project;
    for (const { url, text } of project.files) if (text !== undefined) this.texts.set(url, text);
  }

  private async readPage(play: Play): Promise<void> {
    const ran = await this.tools.read(play.page);
    if (ran === undefined) return;
    const result = await this.tools.run('comparePage', ran, play.project && pageOf(play.project)?.text);
    this.hasAccessibleScript = result?.hasAccessibleScript ?? false;
    learn(play, play.page, result?.comparison);
  }

  private async readScript(play: Play, blob: string, path: string): Promise<void> {
    const ran = await this.tools.read(blob);
    if (ran === undefined) return;
    const url = addressIn(this.viewOf(play).names.root, path);
    const written = this.texts.get(url);
    if (written !== undefined) return learn(play, blob, await this.tools.run('compareScript', ran, written));
    // Without the project, a file is known only as far as the editor has left it alone.
    if (LOOP_GUARD.test(ran)) return;
    play.marks.set(blob, []);
    if (!ran.match(MADE_UP_ADDRESS) && !ran.includes('loopProtect.')) this.texts.set(url, ran);
  }
}

function blobOf({ events }: DocumentLog): string | undefined {
  const head = events.find((event) => event.type === 'document');
  return head && /^blob:https?:/.test(head.url) && URL.canParse(head.url.slice('blob:'.length))
    ? withoutQuery(head.url)
    : undefined;
}

const emptyPlay = (page: string): Play => ({ page, scripts: new Map(), names: new Map(), marks: new Map() });

function learn(play: Play, blob: string, comparison: Comparison | undefined): void {
  if (!comparison) return;
  play.marks.set(blob, comparison.marks);
  for (const [ran, written] of comparison.names) play.names.set(ran, written);
}

/** The browser's tools also report the errors of the editor's own pages. */
function isFromTheSketch({ stack }: BrowserError, { events }: DocumentLog): boolean {
  const isScript = (url: string): boolean =>
    url.startsWith('blob:') ||
    (!PREVIEW_SCRIPT.test(url) && events.some((event) => event.type === 'span' && event.detail === url));
  return !stack.length || stack.some(({ url }) => isScript(url));
}
