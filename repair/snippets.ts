// Carries out what findings propose, and gives the changed lines as code to paste.
import { structuredPatch } from 'diff';
import { loadNameTable } from '../trace/examine.ts';
import { whyNoRerun } from '../trace/files/built-page.ts';
import { pageFiles } from '../trace/files/page-files.ts';
import type { Proposal } from '../trace/findings/proposal.ts';
import { keyOf } from '../trace/findings/snippets.ts';
import { scriptTag } from '../trace/fixes/snippets.ts';
import { fold } from '../trace/fold.ts';
import type { DocumentLog } from '../trace/log/document-log.ts';
import { LONGEST_SNIPPET, type Snippet } from '../trace/log/snippet.ts';
import type { Model } from '../trace/model.ts';
import { MAX_TEXT_LENGTH } from '../trace/protocol.ts';
import { changeFor } from './change.ts';
import { isCodeProposal } from './code/code-change.ts';
import { changedFiles, type ChangedFile } from './diff.ts';
import { applyEdits, type SketchFiles } from './edit.ts';
import { gatherFiles } from './gather-files.ts';
import { retyped, untyped } from './typed-files.ts';

/** Changes that are no further apart make one piece. */
const SMALL_GAP = 8;
const HAS_TYPES = 'The lines to change have types in them, and the inspector rewrites only JavaScript.';

/** `texts` are those of the document's own files, by address. */
export async function snippetsFor(
  log: DocumentLog,
  proposals: Proposal[],
  texts: Map<string, string>,
): Promise<Snippet[]> {
  const names = await loadNameTable();
  const model = { ...fold([log]), names };
  const isInMemory = model.documents[0]?.url.startsWith('about:');
  const files = isInMemory
    ? scriptsOnly(model, texts)
    : await gatherFiles(model, (url) => Promise.resolve(texts.get(url)));
  if ('declined' in files) return [];
  // A bundler writes the page itself, and the user's files can be had only from a source map.
  const isBuilt = whyNoRerun(model, log.id) !== undefined;
  if (isBuilt && files.length === 1) return [];
  const plain = untyped(files);
  return proposals.flatMap((proposal): Snippet[] => {
    if (isInMemory && !isCodeProposal(proposal)) return [];
    if (isBuilt && !isCodeProposal(proposal) && proposal.kind !== 'correct-path') return [];
    // In a bundle, or a file that could not be read.
    if ('line' in proposal && !files.some(({ url }) => url === proposal.url)) return [];
    const change = changeFor(proposal, plain, { model, names });
    if ('declined' in change) {
      return [{ key: keyOf(proposal), declined: change.declined.slice(0, MAX_TEXT_LENGTH) }];
    }
    const changed = changedFiles(plain, applyEdits(plain, change.edits)).map((file) =>
      retyped(file, files.find(({ url }) => url === file.url)?.text ?? ''),
    );
    if (!changed.every((file) => file !== undefined)) return [{ key: keyOf(proposal), declined: HAS_TYPES }];
    if (isBuilt && changed.some(({ url }) => url === files[0].url)) return [];
    const code = changed.flatMap((file) => piecesOf(file, file.url === files[0].url)).join('\n\n');
    return code.length <= LONGEST_SNIPPET ? [{ key: keyOf(proposal), code }] : [];
  });
}

/** A frame that is written into, as a lesson's, has no page to edit. Its scripts are as their author wrote them. */
function scriptsOnly(model: Model, texts: Map<string, string>): SketchFiles {
  const scripts = pageFiles(model).flatMap(({ url, name, role, script }) => {
    const text = texts.get(url);
    return role === 'own' && script && !script.module && text !== undefined
      ? [{ url, path: name, text }]
      : [];
  });
  const tags = scripts.map(({ url }) => scriptTag(url)).join('\n');
  return [{ url: model.documents[0]?.url ?? '', path: 'index.html', text: tags }, ...scripts];
}

/** Each piece says, in a comment, which lines it takes the place of. */
function piecesOf({ path, before, text }: ChangedFile, isPage: boolean): string[] {
  const [oldLines = [], newLines = []] = [before, text].map((whole) => whole.split(/\r?\n/));
  const { hunks } = structuredPatch('', '', `${oldLines.join('\n')}\n`, `${newLines.join('\n')}\n`, '', '', {
    context: 0,
  });
  const pieces: { from: number; to: number; newFrom: number; newTo: number }[] = [];
  for (const { oldStart, oldLines: removed, newStart, newLines: added } of hunks) {
    const piece = { from: oldStart, to: oldStart + removed, newFrom: newStart, newTo: newStart + added };
    const last = pieces.at(-1);
    if (last && piece.from - last.to <= SMALL_GAP) Object.assign(last, { to: piece.to, newTo: piece.newTo });
    else pieces.push(piece);
  }
  // From the bottom up, so that pasting one does not move the lines of the next.
  return pieces.toReversed().map(({ from, to, newFrom, newTo }) => {
    const lines = newLines.slice(newFrom - 1, newTo - 1);
    const range = to - from > 1 ? `lines ${from} to ${to - 1}` : `line ${from}`;
    const where =
      to === from
        ? from > 1
          ? `below line ${from - 1}`
          : 'at the top'
        : lines.length
          ? `in place of ${range}`
          : `delete ${range}`;
    const note = `${path.replace(/[\p{Cc}\u2028\u2029<>]/gu, '')}: ${where}`;
    return [isPage && !isInScript(oldLines, from) ? `<!-- ${note} -->` : `// ${note}`, ...lines].join('\n');
  });
}

function isInScript(lines: string[], line: number): boolean {
  const above = lines
    .slice(0, line - 1)
    .join('\n')
    .toLowerCase();
  return above.lastIndexOf('<script') > above.lastIndexOf('</script');
}
