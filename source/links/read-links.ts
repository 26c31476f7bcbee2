// How a file is tied to the others on its page.
import { distinct } from '../../trace/collections.ts';
import type { Links } from '../../trace/log/file-facts.ts';
import type { Offered } from '../../trace/uses/library-files.ts';
import { lineFinder } from '../lines.ts';
import { parseInto, Script, startOf } from '../parse.ts';
import { lastName, stringOf, type LineOf } from '../syntax.ts';
import { actsAsItLoads, STARTS_ITSELF } from './acts-alone.ts';
import { declaredAtTop, namesTakenIn } from './taken-names.ts';

/** A longer library is only searched as text. */
const LONGEST_PARSED = 1_500_000;
/** In a longer one, scopes are worked out only if it has another script's name in it. */
const LONGEST_ALWAYS_ANALYSED = 100_000;
const REMEMBERED = 8;
const ENTRY_POINT = /\.(register(?:Addon|Method))\b(\s*(?:\?\.)?\(|\s*\.(?:call|apply|bind)\b)?/g;
const COMMENT_LINE = /^\s*(\/\/|\/?\*)/;

/** For the user's own code, which is parsed in any case. */
export function linksOfScript(script: Script, lineOf: LineOf): Links {
  const members = script.nodes.flatMap((node) => {
    if (node.type === 'MemberExpression') return lastName(node) ?? [];
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'ObjectPattern') return [];
    return node.id.properties.flatMap((part) =>
      part.type === 'Property' ? (lastName(part.key) ?? stringOf(part.key) ?? []) : [],
    );
  });
  return {
    ...namesTakenIn(script, lineOf),
    mentions: distinct(members),
    entryPoints: entryPointsIn(script.text),
    actsAlone: STARTS_ITSELF.test(script.text) || actsAsItLoads(script.program) || undefined,
  };
}

/** A repair, or the editor's Play, brings the same libraries again and again. */
const recent: { text: string; question: string; links: Links }[] = [];

export function linksOfLibrary(text: string, isModule: boolean, { globals, members }: Offered): Links {
  const mentions = wordsIn(text, /\bp5\b/.test(text) ? [...globals, ...members] : globals);
  const question = JSON.stringify([isModule, mentions]);
  const known = recent.find((entry) => entry.question === question && entry.text === text);
  if (known) return known.links;
  const links = readLibrary(text, isModule, mentions);
  if (text.length <= LONGEST_PARSED && recent.push({ text, question, links }) > REMEMBERED) recent.shift();
  return links;
}

function readLibrary(text: string, isModule: boolean, mentions: string[]): Links {
  const fromText = {
    ...NO_LINKS,
    mentions,
    entryPoints: entryPointsIn(text),
    actsAlone: STARTS_ITSELF.test(text) || undefined,
  };
  if (text.length > LONGEST_PARSED) return fromText;

  const links = parseInto(text, isModule, (program): Links => {
    const actsAlone = fromText.actsAlone ?? (actsAsItLoads(program) || undefined);
    if (text.length > LONGEST_ALWAYS_ANALYSED && !mentions.length) {
      return { ...fromText, actsAlone, declares: declaredAtTop(program) };
    }
    const lineAt = lineFinder(text);
    return {
      ...fromText,
      actsAlone,
      ...namesTakenIn(new Script(text, program), (node) => lineAt(startOf(node))),
    };
  });
  return 'takes' in links ? links : fromText;
}

export const NO_LINKS: Links = { takes: [], declares: [], assigns: [], mentions: [], entryPoints: [] };

export function joinLinks(first: Links, second: Links): Links {
  return {
    takes: [...first.takes, ...second.takes],
    declares: [...first.declares, ...second.declares],
    assigns: [...first.assigns, ...second.assigns],
    mentions: distinct([...first.mentions, ...second.mentions]),
    entryPoints: [...first.entryPoints, ...second.entryPoints],
    computes: first.computes ?? second.computes,
    actsAlone: first.actsAlone ?? second.actsAlone,
  };
}

function wordsIn(text: string, words: string[]): string[] {
  if (!words.length) return [];
  const wanted = new Set(words);
  const found = new Set<string>();
  for (const [word] of text.matchAll(/(?:p5\.(?=[A-Z]))?[\w$]+/g)) if (wanted.has(word)) found.add(word);
  return [...found];
}

/** From the text, so that it can be told of a library of any size. */
function entryPointsIn(text: string): Links['entryPoints'] {
  const found = new Map<string, Links['entryPoints'][number]>();
  for (const { 1: name = '', 2: call, index } of text.matchAll(ENTRY_POINT)) {
    const line = text.slice(text.lastIndexOf('\n', index) + 1, index);
    if (line.length < 200 && COMMENT_LINE.test(line)) continue;
    found.set(`${name} ${!call}`, { name, called: call !== undefined });
  }
  return [...found.values()];
}
