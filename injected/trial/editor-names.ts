// A trial names the files of a web editor project as the user does. In the page they have other names at each Play.
import { projectOutline } from '../../link/editor/ask-preview.ts';
import { libraryName, withoutQuery } from '../../trace/files/file-names.ts';
import { addressIn } from '../../trace/log/editor-project.ts';
import { editorPaths } from '../scripts/page-files.ts';

/** Pairs of where a script really is and the address that a trial has for it. */
function addresses(): [real: string, written: string][] {
  if (location.protocol !== 'blob:') return [];
  const { root = `${window.origin}/`, files = [] } = projectOutline() ?? {};
  return [
    ...[...editorPaths()].map(([blob, path]): [string, string] => [blob, addressIn(root, path)]),
    ...files.flatMap(({ url, upload }): [string, string][] => (upload ? [[upload, url]] : [])),
  ];
}

export function writtenAddress(real: string): string {
  return addresses().find(([known]) => withoutQuery(known) === withoutQuery(real))?.[1] ?? real;
}

export function realAddress(written: string): string {
  return addresses().find(([, known]) => known === written)?.[0] ?? written;
}

/** The scheduler knows an addon by the name of its file, which for an upload is a random one. */
export function realAddonName(name: string): string {
  const upload = projectOutline()?.files.find(
    ({ url, upload }) => upload && libraryName(url) === name,
  )?.upload;
  return upload ? libraryName(upload) : name;
}
