// Files from a published package. npm fetches it, so the user's and the project's registry and proxy settings hold.
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { parseTar } from 'nanotar';
import { firstLine, UserError } from './user-error.ts';

const CACHE_SETTING = 'P5_INSPECTOR_CACHE';
/** A version, the start of one, or a tag. Nothing that npm would take for a path or an address, or a shell for a command. */
export const NPM_VERSION = /^(\d+(\.(\d+|x)){0,2}(-[a-z\d.]+)?|latest|beta|next)$/;
const DOWNLOAD_WAIT = 180_000;

function cacheFolder(): string {
  const { [CACHE_SETTING]: chosen, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return (
    chosen ||
    path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.cache'), 'p5-addon-inspector')
  );
}

/** The folder that holds those files of the package. Only an exact version is taken from the cache without asking npm. */
export async function fetchPackage(
  name: string,
  version: string,
  files: string[],
  cache: string = cacheFolder(),
): Promise<string> {
  const folderOf = (exact: string): string => path.join(cache, `${name}-${exact}`);
  const isCached = (exact: string): boolean =>
    files.every((file) => existsSync(path.join(folderOf(exact), file)));
  if (isCached(version)) return folderOf(version);

  let scratch: string | undefined;
  try {
    mkdirSync(cache, { recursive: true });
    scratch = mkdtempSync(path.join(cache, 'download-'));
    await promisify(execFile)('npm', ['pack', `${name}@${version}`, '--ignore-scripts', '--loglevel=error'], {
      // It runs in the working folder, so that it reads the project's .npmrc.
      env: { ...process.env, npm_config_pack_destination: path.resolve(scratch) },
      timeout: DOWNLOAD_WAIT,
      // There npm is a batch file.
      shell: process.platform === 'win32',
    });
    const [archive = ''] = readdirSync(scratch);
    const folder = folderOf(archive.slice(name.replace('@', '').length + 1, -'.tgz'.length));
    const entries = parseTar(gunzipSync(readFileSync(path.join(scratch, archive))));
    for (const file of files) {
      const data = entries.find((entry) => entry.name === `package/${file}`)?.data;
      if (!data) throw new Error(`it has no ${file}`);
      mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
      // By way of a rename, so that a run that is cut short leaves no half file in the cache.
      writeFileSync(path.join(scratch, 'part'), data);
      renameSync(path.join(scratch, 'part'), path.join(folder, file));
    }
    return folder;
  } catch (error) {
    throw new UserError(`Cannot get ${name} ${version} from npm: ${explain(error)}.`);
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}

function explain(error: unknown): string {
  const { stderr = '', code } = error as { stderr?: string; code?: unknown };
  if (code === 'ENOENT') return 'npm is not on the PATH';
  if (/ETARGET|E404/.test(stderr)) return 'there is no such version';
  const npmCode = /\bcode (\w+)/.exec(stderr)?.[1];
  return npmCode ? `npm stopped with ${npmCode}. Check the connection` : firstLine(error);
}
