// `--fix`: writes a repair to the user's folder, wholly or not at all.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  constants,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import type { SketchFile, SketchFiles } from '../repair/edit.ts';
import { FileText } from './file-text.ts';
import { sharedFolder } from './site/disk.ts';
import { Site } from './site/site.ts';
import { firstLine, UserError } from './user-error.ts';

/** Hidden, so that it is never served. */
const BACKUPS = '.p5-inspector-backup';

export interface Written {
  path: string;
  /** The copy of the old file. Absent where git holds it. */
  backup?: string;
}

interface Replacement {
  path: string;
  file: string;
  before: Buffer;
  after: Buffer;
}

/** `served` is the site or the folder that the files came from. */
export function writeRepair(served: string | Site, originals: SketchFiles, changed: SketchFile[]): Written[] {
  try {
    const site = typeof served === 'string' ? new Site(served) : served;
    const replacements = plan(site, originals, changed);
    // The copies are laid out from the nearest folder that holds them all.
    const base = replacements.reduce((folder, { file }) => sharedFolder(folder, file) ?? folder, site.folder);
    let backups: string | undefined;
    const written = replacements.map(({ path: name, file, before }): Written => {
      if (isInGit(file)) return { path: name };
      backups ??= newBackupFolder(path.dirname(site.page));
      const backup = path.join(backups, path.relative(base, file));
      mkdirSync(path.dirname(backup), { recursive: true });
      writeFileSync(backup, before, { flush: true });
      return { path: name, backup };
    });
    replaceAll(replacements);
    return written;
  } catch (error) {
    const reason = error instanceof UserError ? error.message : firstLine(error);
    throw new UserError(`The repair was not written: ${reason}.`);
  }
}

/** The repair was seen to work with all of the files as they were, also those that it leaves alone. */
function plan(site: Site, originals: SketchFiles, changed: SketchFile[]): Replacement[] {
  const replacements = originals.flatMap(({ url, path: name, text, encoding }) => {
    const file = site.locate(new URL(url).pathname)?.real;
    const content = file && new FileText(readFileSync(file), false, encoding);
    if (!content || content.text !== text) {
      throw new UserError(`${name} has changed since it was read. Run the command again`);
    }
    const edited = changed.find((other) => other.url === url);
    if (!edited) return [];
    const after = content.withText(edited.text);
    if (!after) {
      throw new UserError(`the edit cannot be saved in the encoding of ${name}, ${content.encoding}`);
    }
    // A rename would get past a file that is marked read-only.
    if (!(statSync(file).mode & 0o222)) throw new UserError(`${name} is read-only`);
    accessSync(file, constants.W_OK);
    return [{ path: name, file, before: content.bytes, after }];
  });
  const twice = replacements.find(
    ({ file }, at) => replacements.findIndex((other) => other.file === file) !== at,
  );
  if (twice) throw new UserError(`the page loads ${twice.path} under two addresses`);
  return replacements;
}

/** Each new file is whole on the disk before the first takes an old one's place. */
function replaceAll(replacements: Replacement[]): void {
  const drafts = replacements.map((replacement) => ({
    ...replacement,
    draft: path.join(path.dirname(replacement.file), `.${randomUUID()}.tmp`),
  }));
  const done: Replacement[] = [];
  try {
    for (const { draft, file, after } of drafts) {
      writeFileSync(draft, after, { flush: true });
      chmodSync(draft, statSync(file).mode);
    }
    const moved = drafts.find(({ file, before }) => !readFileSync(file).equals(before));
    if (moved) throw new UserError(`${moved.path} has changed since it was read. Run the command again`);
    for (const replacement of drafts) {
      renameSync(replacement.draft, replacement.file);
      done.push(replacement);
    }
  } catch (error) {
    for (const { file, before } of done) writeFileSync(file, before);
    throw error;
  } finally {
    for (const { draft } of drafts) rmSync(draft, { force: true });
  }
}

/** Whether git has this very text, committed or staged. */
function isInGit(file: string): boolean {
  // Git may store other line ends than the file has.
  const plain = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\r\n', '\n');
  try {
    // A folder from someone else may name a program as its monitor.
    const args = ['-c', 'core.fsmonitor=false', 'cat-file', 'blob', `:0:./${path.basename(file)}`];
    return (
      plain(execFileSync('git', args, { cwd: path.dirname(file), stdio: 'pipe' })) ===
      plain(readFileSync(file))
    );
  } catch {
    return false;
  }
}

function newBackupFolder(folder: string): string {
  mkdirSync(path.join(folder, BACKUPS), { recursive: true });
  const now = new Date().toISOString().slice(0, 19).replace(/[T:]/g, '-');
  return mkdtempSync(path.join(folder, BACKUPS, `${now}-`));
}
