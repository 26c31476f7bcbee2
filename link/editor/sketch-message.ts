// The message in which the editor hands its preview frame the project, at each Play.
import { addressIn, type EditorProject } from '../../trace/log/editor-project.ts';

const MAX_FILES = 5000;
const MAX_DEPTH = 30;

interface SentFile {
  id?: unknown;
  name: string;
  fileType?: unknown;
  children?: unknown;
  content?: unknown;
  url?: unknown;
}

export interface SketchMessage {
  type: 'SKETCH';
  payload: { files: SentFile[]; basePath?: unknown };
}

export function isSketchMessage(data: unknown): data is SketchMessage {
  const { type, payload } = (data ?? {}) as Partial<SketchMessage>;
  const files: unknown = type === 'SKETCH' && payload?.files;
  return (
    Array.isArray(files) &&
    files.length <= MAX_FILES &&
    files.every((file: Partial<SentFile> | null) => typeof file?.name === 'string')
  );
}

export function projectOf(message: SketchMessage, origin: string): EditorProject {
  const { files, basePath } = message.payload;
  const root = rootOf(message, origin);
  return {
    id: `${String(basePath)} ${String(files.find(({ name }) => name === 'root')?.id)}`,
    root,
    files: [...addressesOf(files, root)].map(([{ url: upload, content }, url]) =>
      upload && typeof upload === 'string'
        ? { url, upload }
        : { url, text: typeof content === 'string' ? content : '' },
    ),
  };
}

/** `texts` has the new text of some files, by address. */
export function withTexts(message: SketchMessage, origin: string, texts: Map<string, string>): SketchMessage {
  const addresses = addressesOf(message.payload.files, rootOf(message, origin));
  const files = message.payload.files.map((file) => {
    const content = texts.get(addresses.get(file) ?? '');
    return content === undefined ? file : { ...file, content };
  });
  return { ...message, payload: { ...message.payload, files } };
}

function rootOf({ payload: { basePath } }: SketchMessage, origin: string): string {
  const parts = typeof basePath === 'string' ? basePath.split('/').filter(Boolean) : [];
  return new URL(`./${parts.map((part) => `${part}/`).join('')}`, origin).href;
}

/** The editor finds a file by going down from the root folder, so its `filePath` counts for nothing. */
function addressesOf(files: SentFile[], root: string): Map<SentFile, string> {
  const folders = new Map<unknown, SentFile>(
    files.flatMap((folder) =>
      Array.isArray(folder.children) ? folder.children.map((id): [unknown, SentFile] => [id, folder]) : [],
    ),
  );
  const pathOf = (file: SentFile, depth: number): string => {
    const folder = folders.get(file.id);
    const isAtTheTop = !folder || !folders.has(folder.id) || depth > MAX_DEPTH;
    return isAtTheTop ? file.name : `${pathOf(folder, depth + 1)}/${file.name}`;
  };
  return new Map(
    files.flatMap((file) => (file.fileType === 'folder' ? [] : [[file, addressIn(root, pathOf(file, 0))]])),
  );
}
