// Which files are worth reading: the user's own always, and a library only when a failure leads there.
import { distinct } from '../collections.ts';
import { missingNameIn } from '../failures/missing-name.ts';
import type { Model } from '../model.ts';
import { didNotArrive, lacksAnImport, filesOf, type PageFile } from './page-files.ts';

const MAX_FILES = 100;
const MAX_NAMES = 10;

export interface WantedFile {
  document: string;
  url: string;
  kind: 'page' | 'classic' | 'module';
  /** False for a library or a bundle, which is parsed only if its text has one of the names. */
  whole: boolean;
  names: string[];
}

export function wantedFiles(model: Model): WantedFile[] {
  return model.documents.flatMap(({ id: document, partial }) => {
    if (partial) return [];
    const missing = model.throws.flatMap((thrown) =>
      thrown.document === document ? (missingNameIn(thrown.reason)?.name ?? []) : [],
    );
    const dropped = model.spans.flatMap((span) =>
      span.document === document && span.promise === 'dropped' && !span.callbacks ? span.name : [],
    );
    const namesFor = ({ role, library }: PageFile): string[] => {
      if (role === 'bundle') return dropped;
      // The table answers for the libraries that it knows, which include the largest.
      return role === 'p5' || library ? [] : missing;
    };
    return filesOf(model, document)
      .flatMap((file): WantedFile[] => {
        const { url, script, role } = file;
        const names = distinct(namesFor(file)).slice(0, MAX_NAMES);
        // What a script is can be told only once it has run.
        if (script && (script.state === 'pending' || (didNotArrive(script) && !lacksAnImport(script)))) {
          return [];
        }
        if (file.built === 'script' || file.built === 'name') return [];
        if (!/^(https?|blob|file):/.test(url)) return [];
        if (role !== 'own' && !names.length) return [];
        const kind = !script ? 'page' : script.module ? 'module' : 'classic';
        return [{ document, url, kind, whole: role === 'own', names }];
      })
      .slice(0, MAX_FILES);
  });
}
