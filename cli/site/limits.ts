// What no page gets from outside its folder, whatever it says. The page may be a stranger's, and can send on what it reads.
import os from 'node:os';
import path from 'node:path';
import { isWithin, realPath, sharedFolder } from './disk.ts';

export type FileKind = 'code' | 'media' | 'data';

const KINDS: [FileKind, RegExp][] = [
  ['code', /\.([cm]?js|css|wasm|glsl|vert|frag|[vf]sh?|wgsl)$/i],
  ['media', /\.(a?png|jpe?g|jfif|gif|webp|avif|svg|bmp|ico|hdr)$/i],
  ['media', /\.(mp[34]|wav|og[gav]|m4[av]|aac|aiff?|flac|opus|midi?|webm|mov)$/i],
  ['media', /\.([ot]tf|woff2?|obj|mtl|stl|ply|gltf|glb)$/i],
  ['data', /\.((geo|topo)?json|txt|[ct]sv|xml|md|html?|vtt|srt|map|bin|dat|onnx|tflite|task)$/i],
];
const CATCH_ALL = /^(Desktop|Documents|Downloads|Dropbox|OneDrive( - .*)?)$/i;
const PRIVATE_NAME = /credential|secret|passw|(api|access|private|root).?key|service.?account|^token\./i;

/** Nothing for a kind that sketches do not load. */
export function kindOf(file: string): FileKind | undefined {
  return KINDS.find(([, ending]) => ending.test(file))?.[0];
}

/** False for the top of a disk, and for the home and temporary folders and what holds them. */
export function canBeProject(folder: string): boolean {
  const common = [os.homedir(), os.tmpdir(), '/tmp'].flatMap((place) => realPath(place) ?? []);
  return path.dirname(folder) !== folder && !common.some((place) => isWithin(folder, place));
}

/** Why a page in `folder` may not have `file`, which is outside it. Both paths are real. */
export function whyOffLimits(folder: string, file: string): string | undefined {
  const [shared, kind] = [sharedFolder(folder, file), kindOf(file)];
  if (!shared || !canBeProject(shared)) return 'the way to it leads through a folder that holds much else';
  if (!kind) return 'sketches do not usually load that kind of file';
  if (kind !== 'data') return undefined;
  if (PRIVATE_NAME.test(path.basename(file))) return 'its name suggests that it is private';
  if (CATCH_ALL.test(path.basename(shared))) {
    return `data elsewhere in ${path.basename(shared)} may be private`;
  }
  return undefined;
}
