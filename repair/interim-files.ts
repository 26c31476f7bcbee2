// The page's scripts: whose each one is.
import { fileName, libraryName } from '../trace/file-names.ts';
import type { Model, Span } from '../trace/model.ts';
import type { KnownLibrary, NameTable } from '../trace/names/name-table.ts';
import { P5_ADDRESS } from '../trace/protocol.ts';
import { isP5Address } from './page/tags.ts';

export interface PageFile {
  url: string;
  name: string;
  role: 'own' | 'p5' | 'library' | 'bundle';
  script?: Span;
  library?: KnownLibrary;
  globals: string[];
}

export function filesOf(model: Model & { names?: NameTable }, document: string): PageFile[] {
  const origin = new URL(model.documents.find(({ id }) => id === document)?.url ?? 'about:blank').origin;
  return model.spans.flatMap((script) => {
    const url = script.detail;
    if (script.kind !== 'script' || script.document !== document || !url) return [];
    const library = model.names?.libraries.find(({ fileNames }) =>
      fileNames.includes(libraryName(url).toLowerCase()),
    );
    const isAddon = model.addons.some(({ source, hooks }) => source?.url === url && hooks.length);
    const isLibrary = isAddon || !url.startsWith(origin) || P5_ADDRESS.test(url) || /@\d|\.min\.js/.test(url);
    const role = isP5Address(url) ? 'p5' : isLibrary ? 'library' : 'own';
    return [{ url, name: fileName(url), role, script, library, globals: [] }];
  });
}
