// A recording is a page, its addresses and the recorder's own events. Its files are parsed and edited afresh.
import { snippetsFor } from '../../repair/snippets.ts';
import { runJobHere } from '../../source/hosts/jobs.ts';
import { readFacts } from '../../source/read-facts.ts';
import { SourceReader } from '../../source/source-reader.ts';
import { examine, modelOf } from '../../trace/examine.ts';
import { contentOf } from '../support/site.ts';

/** What the page itself has at that address. A replay needs no build and no download, so it has neither. */
export function pageText({ page, root, other }, url) {
  const start = [root, `${other}/`].find((address) => url.startsWith(address));
  const name = start && (url.slice(start.length).replace(/[?#].*/, '') || 'index.html');
  if (!name || name.startsWith('dist/') || page.files[name]?.published) return undefined;
  const content = contentOf(page.files, name, other);
  return (content?.body ?? content)?.toString();
}

/** The logs with the facts of their files, and the addresses that were read for them. */
export async function replay(recording) {
  const { logs, texts } = recording;
  const asked = [];
  const read = async (_, url) => (asked.push(url), texts[url] ?? pageText(recording, url));
  const sources = new SourceReader({ read, run: runJobHere, parse: readFacts, edit: snippetsFor });
  while (await sources.traceBack(logs));
  while (await sources.catchUp(await modelOf(sources.withFacts(logs))));
  await sources.makeSnippets(sources.withFacts(logs), (await examine(sources.withFacts(logs))).findings);
  return { logs: sources.withFacts(logs), asked };
}
