// A project of the p5.js web editor, as the frame of its sketch gives it to the panel.

/** Reading this address in the sketch's frame gives the project, as JSON. */
export const PROJECT_ADDRESS = 'p5-addon-inspector:editor-project';

export interface ProjectFile {
  /** Its address if the project were a folder at `root`. */
  url: string;
  /** As the user wrote it. An upload has none. */
  text?: string;
  /** Where an upload really is. */
  upload?: string;
}

export interface EditorProject {
  /** Tells one sketch from another, saved or not. */
  id: string;
  /** The address against which the sketch's paths are resolved. It ends with a slash. */
  root: string;
  files: ProjectFile[];
}

export function addressIn(root: string, path: string): string {
  return new URL(`./${path.replace(/^\/+/, '').replace(/[%#?\\]/g, encodeURIComponent)}`, root).href;
}

/** The editor plays the first HTML file, whatever its name. */
export function pageOf({ files }: EditorProject): ProjectFile | undefined {
  return files.find(({ url }) => /\.html$/i.test(url));
}
