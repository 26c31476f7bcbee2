// Published scripts that are too heavy, or too particular about their p5, to be dev dependencies. They are cached.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fetchPackage } from '../../cli/npm-package.ts';
import { fromRoot } from '../../scripts/paths.mjs';

/** For `name@version/file`. */
export async function published(address) {
  const [, name, version, file] = /^([^@]+)@([^/]+)\/(.*)/.exec(address);
  return readFileSync(
    path.join(await fetchPackage(name, version, [file], fromRoot('.cache/packages')), file),
  );
}

/** A script's own file name, with its content. */
export const publishedScript = async (address) => ({ [path.basename(address)]: await published(address) });
