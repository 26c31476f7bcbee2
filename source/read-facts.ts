// A file's text in, its facts out.
import { noFacts, type FileFacts } from '../trace/log/file-facts.ts';
import { MAX_LIST_LENGTH, MAX_TEXT_LENGTH } from '../trace/protocol.ts';
import type { FileToRead } from '../trace/uses/library-files.ts';
import { callsIn } from './call-facts.ts';
import { readHtml } from './html-page.ts';
import { lineFinder } from './lines.ts';
import { joinLinks, linksOfLibrary, linksOfScript, NO_LINKS } from './links/read-links.ts';
import { assignmentsIn, declarationsIn, usesIn } from './name-facts.ts';
import { endOf, parseScript, Script, startOf } from './parse.ts';
import { redrawsIn } from './redraw-facts.ts';
import { functionName, isFunctionNode, type LineOf } from './syntax.ts';
import { withoutTypes } from './without-types.ts';

/** A longer script is taken for a library or a bundle. */
const LONGEST_SKETCH = 300_000;
const MINIFIED_LINE = 500;
const BANNER_LENGTH = 2000;
const PUBLISHED = /^\/\*!|@(license|preserve)\b|\bdefine\.amd\b/;
const LOOKS_LIKE_A_SKETCH = /\bfunction\s+(setup|draw)\b/;

interface Part {
  code: string;
  isModule: boolean;
  /** The line in the file, for an offset in the code. */
  lineAt: (offset: number) => number;
}

export function readFacts({ url, kind, whole, names, offered }: FileToRead, text: string): FileFacts {
  const lineAt = lineFinder(text);
  const facts = noFacts(url);
  const parts =
    kind === 'page'
      ? partsOfPage(text, lineAt, facts)
      : [partOfScript(withoutTypes(url, text), kind === 'module')];
  if (
    kind !== 'page' &&
    (text.length / lineAt(text.length) > MINIFIED_LINE || PUBLISHED.test(text.slice(0, BANNER_LENGTH)))
  ) {
    facts.published = true;
  }

  if (offered) facts.links = linksOfLibrary(text, kind === 'module', offered);
  else if (whole) facts.links = NO_LINKS;

  for (const part of parts) {
    const skim = !whole || part.code.length > LONGEST_SKETCH;
    if (skim) facts.skimmed = true;
    if (skim && !names.some((name) => part.code.includes(name))) continue;
    addScript(facts, part, skim ? new Set(names) : undefined);
  }
  return withinLimits(facts);
}

const partOfScript = (code: string, isModule: boolean): Part => ({
  code,
  isModule,
  lineAt: lineFinder(code),
});

function partsOfPage(html: string, lineAt: Part['lineAt'], facts: FileFacts): Part[] {
  const { scripts, handlers } = readHtml(html);
  const inline = scripts.flatMap(({ kind, attributes, start, body }): Part[] => {
    const [code, src] = [html.slice(body.start, body.end), attributes.get('src')?.value];
    const type = attributes.get('type')?.value;
    if (kind === 'data' && type && (/\.m?js($|\?)/.test(src ?? '') || LOOKS_LIKE_A_SKETCH.test(code))) {
      facts.idleTags.push({ line: lineAt(start), type, src });
    }
    if (kind === 'data' || src !== undefined) return [];
    return [{ code, isModule: kind === 'module', lineAt: (offset) => lineAt(body.start + offset) }];
  });
  return [
    ...inline,
    ...handlers.map(({ code, start }) => ({
      code: `(function () {${code}\n})`,
      isModule: false,
      lineAt: () => lineAt(start),
    })),
  ];
}

function addScript(facts: FileFacts, { code, isModule, lineAt }: Part, only: Set<string> | undefined): void {
  const script = parseScript(code, isModule);
  if (!(script instanceof Script)) {
    facts.syntaxError ??= { message: script.message, line: lineAt(script.offset) };
    return;
  }
  const lineOf: LineOf = (node) => lineAt(startOf(node));
  const isWanted = ({ name }: { name: string }): boolean => only?.has(name) ?? true;
  facts.declarations = facts.declarations.concat(declarationsIn(script, lineOf).filter(isWanted));
  facts.assignments = facts.assignments.concat(assignmentsIn(script, lineOf).filter(isWanted));
  facts.calls = facts.calls.concat(callsIn(script, lineOf, only));
  if (only) return;

  facts.links = joinLinks(facts.links ?? NO_LINKS, linksOfScript(script, lineOf));
  facts.uses = facts.uses.concat(usesIn(script, lineOf));
  facts.redraws.push(...redrawsIn(script, lineOf));
  for (const node of script.nodes) {
    const name = isFunctionNode(node) && functionName(script, node);
    if (name) facts.functions.push({ name, line: lineOf(node), endLine: lineAt(endOf(node)) });
  }
}

/** A trace has to open again, whatever the file held. */
function withinLimits(facts: FileFacts): FileFacts {
  const isCut = [...Object.values(facts), ...Object.values(facts.links ?? {})].some(
    (value) => Array.isArray(value) && value.length > MAX_LIST_LENGTH,
  );
  const text = JSON.stringify(
    { ...facts, skimmed: facts.skimmed ?? (isCut || undefined) },
    (_, value: unknown) => {
      if (typeof value === 'string') return value.slice(0, MAX_TEXT_LENGTH);
      return Array.isArray(value) ? value.slice(0, MAX_LIST_LENGTH) : value;
    },
  );
  return JSON.parse(text) as FileFacts;
}
