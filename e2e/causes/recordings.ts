// The saved recordings of the pages. They hold events only, so the files are parsed and edited afresh by each test.
import { readFileSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import { snippetsFor } from '../../repair/snippets.ts';
import { fromRoot } from '../../scripts/paths.mjs';
import { runJobHere } from '../../source/hosts/jobs.ts';
import { readFacts } from '../../source/read-facts.ts';
import { SourceReader } from '../../source/source-reader.ts';
import { examine, modelOf } from '../../trace/examine.ts';
import { CAUSE_PAGES } from './pages.ts';

const fileOf = (name) => fromRoot('e2e/causes/recordings', `${name}.json.br`);

export function saveRecording(name, { root, logs }) {
  const bare = logs.map((log) => ({ ...log, files: undefined, snippets: undefined }));
  const text = JSON.stringify({ root, logs: bare });
  writeFileSync(
    fileOf(name),
    brotliCompressSync(root.startsWith('file:') ? text.replaceAll(root, 'file:///sketch/') : text),
  );
}

export async function examineRecording(name) {
  const { root, logs } = JSON.parse(brotliDecompressSync(readFileSync(fileOf(name))));
  const asked = [];
  const read = async (_, url) => {
    const file = url.replace(root, '') || 'index.html';
    asked.push(file);
    return CAUSE_PAGES[name].files[file];
  };
  const sources = new SourceReader({ read, run: runJobHere, parse: readFacts, edit: snippetsFor });
  while (await sources.traceBack(logs));
  while (await sources.catchUp(await modelOf(sources.withFacts(logs))));
  await sources.makeSnippets(sources.withFacts(logs), (await examine(sources.withFacts(logs))).findings);
  return { ...(await examine(sources.withFacts(logs))), logs: sources.withFacts(logs), asked };
}
