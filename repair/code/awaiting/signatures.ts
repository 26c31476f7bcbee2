// The loaders whose arguments or result changed from 1.x to 2.x.
import type { CallExpression, Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { decline } from '../decline.ts';
import { callbacksOf, CORE_LOADER, isNothing, isUsed } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { calledName, memberName, nameOf, stringOf } from '../reading/syntax.ts';
import { append, splice, styleAt } from '../writing/text.ts';

const SEPARATORS: Record<string, string | undefined> = { csv: ',', ssv: ';', tsv: '\\t' };

export function signatureEdits(sketch: Sketch, load: CallExpression, isFor1x: boolean): Edit[] {
  const name = calledName(load) ?? '';
  const [path, ...rest] = load.arguments;
  if (!path) return [];
  const { success, failure } = callbacksOf(sketch, load);
  const options = rest.filter(
    (argument) => argument !== success && argument !== failure && !isNothing(argument),
  );
  const refuse = (why: string): never => decline(`${name}() at ${sketch.place(load)} ${why}.`);
  const before = (argument: Node): Node =>
    load.arguments[(load.arguments as Node[]).indexOf(argument) - 1] ?? path;
  const dropOptions = (): Edit[] =>
    options.map((option) => splice(sketch, load, sketch.end(before(option)), sketch.end(option), ''));

  if (name === 'loadJSON') {
    if (options.some((option) => stringOf(option) !== 'json')) {
      refuse('uses JSONP, which p5 2.x does not have');
    }
    return dropOptions();
  }
  if (name === 'loadTable') {
    const words = options.map(stringOf);
    // Written for 2.x already.
    if (words[0]?.length === 1) return [];
    if (words.includes(undefined)) {
      refuse('has options that are not written out, and p5 2.x reads them differently');
    }
    const format =
      words.findLast((word) => SEPARATORS[word ?? '']) ?? /\.(\w+)['"`]$/.exec(sketch.text(path))?.[1];
    const separator = SEPARATORS[format ?? ''] ?? ',';
    const { quote } = styleAt(sketch, load);
    const header = words.includes('header') ? `, ${quote}header${quote}` : '';
    const added = header || separator !== ',' ? `, ${quote}${separator}${quote}${header}` : '';
    return [append(sketch, path, added), ...dropOptions()];
  }
  if (name === 'loadModel') {
    const hasOwnCallback = options.some(
      (option) =>
        option.type === 'ObjectExpression' &&
        option.properties.some((next) => 'key' in next && nameOf(next.key) === 'successCallback'),
    );
    if (hasOwnCallback && isUsed(sketch, load)) {
      refuse('has a callback among its options, whose result p5 2.x would return');
    }
    if (rest.length > 1 && stringOf(rest.at(-1))) {
      refuse('names its file type last, where p5 2.x does not look for it');
    }
  }

  const wrapping = resultAsOn1x(sketch, name, isFor1x);
  if (!wrapping && CORE_LOADER.test(name)) return [];
  // An addon's loader may take no callback on 2.x, but it returns a promise.
  const first = rest.find((argument) => !options.includes(argument));
  if (!first || !(success ?? failure)) return [append(sketch, load, wrapping)];
  return [splice(sketch, load, sketch.end(before(first)), sketch.start(first), `)${wrapping}.then(`)];
}

function resultAsOn1x(sketch: Sketch, loader: string, isFor1x: boolean): string {
  // 2.x gives the document, and 1.x gave its outermost element.
  if (loader === 'loadXML' && isFor1x) return '.then((xml) => xml.getChild(0))';
  const asksForBytes = (node: Node): boolean =>
    memberName(node) === 'bytes' || (node.type === 'Property' && nameOf(node.key) === 'bytes');
  return loader === 'loadBytes' && sketch.nodes.some(asksForBytes) ? '.then((bytes) => ({ bytes }))' : '';
}
