// The edit that leaves one addon out. It is for a comparison, and never offered as a repair.
import type { Change, Declined, Edit, SketchFile, SketchFiles } from '../../repair/edit.ts';
import { removal, tagsOf, withoutFragment } from '../../repair/page/tags.ts';
import { lineFinder } from '../../source/lines.ts';
import { endOf, parseScript, Script, startOf } from '../../source/parse.ts';
import { distinct } from '../../trace/collections.ts';
import type { Addon, Model, Source } from '../../trace/model.ts';

type Node = Script['nodes'][number];

const REGISTERS = /^register(Addon|Method|PreloadMethod|PromisePreload)$/;

const urlOf = (source: Source | undefined): string => withoutFragment(source?.url ?? '');

/** The files in which it registers, if it has no tag to itself. */
export function filesToEdit(addon: Addon, page: SketchFile, model: Model): string[] {
  return hasOwnTag(addon, page, model) ? [] : [urlOf(addon.source)];
}

export function switchOff(addon: Addon, files: SketchFiles, model: Model): Change | Declined {
  const [page] = files;
  const url = urlOf(addon.source);
  const step = `Switch ${addon.name} off.`;
  if (hasOwnTag(addon, page, model)) {
    return { step, edits: tagsOf(page).flatMap((tag) => (tag.url === url ? removal(page, tag) : [])) };
  }
  const file = files.find((candidate) => candidate.url === url);
  const edits = file ? codeEdits(addon, file, file === page) : [];
  if (edits.length) return { step, edits };
  return {
    declined: `${addon.name} has neither a script tag to itself nor a call that registers it, so it cannot be switched off alone.`,
  };
}

function hasOwnTag(addon: Addon, page: SketchFile, model: Model): boolean {
  const { addons, sketches, runtimes, documents, spans } = model;
  const url = urlOf(addon.source);
  const others = addons.filter(({ name, parent }) => name !== addon.name && parent !== addon.id);
  const end = spans.find(({ kind, source }) => kind === 'script' && urlOf(source) === url)?.end ?? Infinity;
  // Another file that registers it would miss its function.
  const isRegisteredElsewhere = addon.mechanisms.includes('registerAddon') && addon.registeredAt > end;
  return (
    tagsOf(page).some((tag) => tag.src && tag.url === url) &&
    !isRegisteredElsewhere &&
    !documents.some(({ sketchFile }) => sketchFile === url) &&
    ![...others, ...sketches, ...runtimes].some(({ source }) => urlOf(source) === url)
  );
}

function codeEdits(addon: Addon, file: SketchFile, isPage: boolean): Edit[] {
  const lineAt = lineFinder(file.text);
  const columnAt = (offset: number): number => offset - file.text.lastIndexOf('\n', offset - 1);
  const parts = isPage
    ? tagsOf(file).flatMap(({ src, body }) => (src ? [] : body))
    : [{ start: 0, end: file.text.length }];
  const nodes = parts.flatMap(({ start, end }) =>
    nodesIn(file.text.slice(start, end)).map((node) => ({
      node,
      start: start + startOf(node),
      end: start + endOf(node),
    })),
  );
  const around = (source: Source | undefined): typeof nodes => {
    const { line = 0, column = 1 } = source ?? {};
    const fromPlace = (offset: number): number => lineAt(offset) - line || columnAt(offset) - column;
    if (urlOf(source) !== file.url) return [];
    return nodes.filter(({ start, end }) => fromPlace(start) <= 0 && fromPlace(end) > 0);
  };
  const insert = (start: number, text: string): Edit => ({ url: file.url, start, end: start, text });

  const calls = [addon, ...addon.hooks].flatMap(
    ({ source }) => around(source).find(({ node }) => registers(node)) ?? [],
  );
  if (calls.length) return distinct(calls).map(({ start }) => insert(start, 'false && '));
  // Then the place is that of the first thing that the addon's function assigns.
  const body = around(addon.source).find(
    ({ node }) => node.type === 'BlockStatement' && nodes.some((outer) => isBodyOf(outer.node, node)),
  );
  return body && addon.mechanisms.includes('registerAddon') ? [insert(body.start + 1, ' return;')] : [];
}

/** Inner ones first. */
function nodesIn(code: string): Node[] {
  const classic = parseScript(code, false);
  const script = classic instanceof Script ? classic : parseScript(code, true);
  return script instanceof Script ? script.nodes : [];
}

function registers(node: Node): boolean {
  const callee =
    node.type === 'CallExpression' && node.callee.type === 'MemberExpression' ? node.callee : undefined;
  return callee?.property.type === 'Identifier' && REGISTERS.test(callee.property.name);
}

function isBodyOf(outer: Node, node: Node): boolean {
  return 'params' in outer && outer.body === node;
}
