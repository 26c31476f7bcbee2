// Gets a script's source map, if it names one.
import type { SourceLocation } from '../../../trace/events.ts';
import type { BuiltScript } from '../../../trace/log/build.ts';
import type { MappingTools } from '../mapping.ts';
import { LONGEST_MAP, mapAddressIn } from './map-address.ts';
import { MappedScript } from './mapped-script.ts';

const PLAIN_SCRIPT = /\.m?js$/;
const RAW_MODULE = /^export default (".*")/;

export interface Wanted {
  url: string;
  pageUrl: string;
  p5At: SourceLocation[];
  hasDevServer: boolean;
}

export type Loaded = MappedScript | BuiltScript['problem'];

export async function loadMap(tools: MappingTools, wanted: Wanted): Promise<Loaded> {
  const { url, pageUrl, p5At, hasDevServer } = wanted;
  const code = await tools.read(url);
  if (code === undefined) return undefined;
  if (code.length >= LONGEST_MAP) return 'too-large';
  const address = mapAddressIn(code, url);
  if (!address) return undefined;

  const isInline = address.startsWith('data:');
  const map = isInline ? address : await tools.read(address);
  // A server may answer for a missing file with its front page.
  if (map === undefined || map.trimStart().startsWith('<')) return 'missing';
  if (map.length >= LONGEST_MAP) return 'too-large';
  const read = await tools.run('readMap', { code, map, base: isInline ? url : address, pageUrl, p5At });
  if (!read) return 'invalid';

  for (const module of hasDevServer ? read.modules : []) {
    if (module.kind !== 'own' || !PLAIN_SCRIPT.test(module.url ?? '')) continue;
    // Such a map has the text with its imports rewritten, on the same lines.
    if (module.text !== undefined && code.startsWith(module.text.trimEnd())) {
      module.text = rawText(await tools.read(`${module.url}?raw`)) ?? module.text;
    }
  }
  return new MappedScript(read);
}

/** Vite sends a file untouched, as a module that exports its text, if it is asked for with `?raw`. */
function rawText(module: string = ''): string | undefined {
  try {
    return JSON.parse(RAW_MODULE.exec(module)?.[1] ?? '') as string;
  } catch {
    return undefined;
  }
}
