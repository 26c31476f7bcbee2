// What an HTML page says about its scripts, with each one's place in the text.
import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';

const CLASSIC_TYPE = /^(|(text|application)\/(x-)?(java|ecma)script)$/i;

export interface Range {
  start: number;
  end: number;
}

export interface ScriptTag extends Range {
  /** `data` is a tag that the browser does not run, such as a shader or one with a misspelt type. */
  kind: 'classic' | 'module' | 'data';
  attributes: Map<string, Range & { value: string }>;
  /** The text between the tags. */
  body: Range;
}

export interface HtmlPage {
  scripts: ScriptTag[];
  /** The code in attributes such as `onclick`. */
  handlers: { code: string; start: number }[];
  /** Where the first element of the head can go. */
  headStart: number;
}

export function readHtml(html: string): HtmlPage {
  const page: HtmlPage = { scripts: [], handlers: [], headStart: 0 };
  const stack: Tree.Node[] = [parse(html, { sourceCodeLocationInfo: true })];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if ('childNodes' in node) for (const child of node.childNodes.toReversed()) stack.push(child);
    if (node.nodeName === '#documentType') page.headStart = node.sourceCodeLocation?.endOffset ?? 0;
    if ('attrs' in node) readElement(node, html, page);
  }
  return page;
}

function readElement(element: Tree.Element, html: string, page: HtmlPage): void {
  const { startTag, endTag, attrs } = element.sourceCodeLocation ?? {};
  if (!startTag) return;
  if (/^(html|head)$/.test(element.tagName)) page.headStart = startTag.endOffset;

  const attributes: ScriptTag['attributes'] = new Map();
  for (const { name, value } of element.attrs) {
    const { startOffset: start, endOffset: end } = attrs?.[name] ?? startTag;
    attributes.set(name, { value, start, end });
    if (name.startsWith('on')) page.handlers.push({ code: value, start });
  }
  if (element.tagName !== 'script') return;

  const type = attributes.get('type')?.value.trim() ?? '';
  const isClassic = CLASSIC_TYPE.test(type) && !attributes.has('nomodule');
  page.scripts.push({
    kind: type.toLowerCase() === 'module' ? 'module' : isClassic ? 'classic' : 'data',
    attributes,
    start: startTag.startOffset,
    end: endTag?.endOffset ?? html.length,
    body: { start: startTag.endOffset, end: endTag?.startOffset ?? html.length },
  });
}
