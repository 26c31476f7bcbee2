// The committed recordings: a file for each file of tests, which has a list for each test.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { fromRoot } from '../../scripts/paths.mjs';

const FOLDER = 'e2e/rules/recordings';
const ENDING = '.json.br';
// The recordings of a file repeat each other, so the window is the widest there is.
const PACKING = { params: { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 } };

const fileOf = (name) => fromRoot(FOLDER, name + ENDING);
const withBuffers = (_, value) => (value?.type === 'Buffer' ? Buffer.from(value.data) : value);

export const savedNames = () => readdirSync(fromRoot(FOLDER)).map((file) => file.slice(0, -ENDING.length));

export function readSaved(name) {
  if (!existsSync(fileOf(name))) return {};
  const tests = JSON.parse(brotliDecompressSync(readFileSync(fileOf(name))));
  for (const recording of Object.values(tests).flat()) {
    recording.page = JSON.parse(JSON.stringify(recording.page), withBuffers);
  }
  return tests;
}

export function save(name, tests) {
  writeFileSync(fileOf(name), brotliCompressSync(JSON.stringify(tests), PACKING));
}
