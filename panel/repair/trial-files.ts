// Edited files as the recorder runs them. An edited script runs from a blob, so whatever in it or in the page depends
// on its address is written anew. No line moves.
import type { TrialFile, TrialFiles, TrialPage } from '../../link/trial.ts';
import { applyEdits, type Edit, type SketchFile, type SketchFiles } from '../../repair/edit.ts';
import { resolve } from '../../repair/page/tags.ts';
import { readHtml, type ScriptTag } from '../../source/html-page.ts';
import { endOf, parseScript, Script, startOf } from '../../source/parse.ts';

type Replacement = Omit<Edit, 'url'>;

const STAND_IN = 'p5-addon-inspector:edited:';
const RELATIVE = /^\.{0,2}\//;
const ENCODING = /<meta\s[^>]*?\bcharset\s*=\s*["']?([\w-]+)/i;

const replaced = (file: SketchFile, replacements: Replacement[]): string =>
  applyEdits(
    [file],
    replacements.map((replacement) => ({ ...replacement, url: file.url })),
  )[0].text;

/** Nothing if no file is edited. */
export function trialFiles(originals: SketchFiles, [page, ...scripts]: SketchFiles): TrialFiles | undefined {
  const withOriginal = (file: SketchFile): Omit<TrialFile, 'runnable'> => ({
    ...file,
    original: originals.find(({ url }) => url === file.url)?.text ?? '',
  });
  const edited = scripts.map(withOriginal).filter(({ text, original }) => text !== original);
  if (!edited.length && page.text === originals[0].text) return undefined;

  const { scripts: tags, headStart } = readHtml(page.text);
  const addressIn = ({ attributes }: ScriptTag): string | undefined => {
    const src = attributes.get('src');
    return src && resolve(page, src.value);
  };
  const isModule = (url: string): boolean =>
    !tags.some((tag) => tag.kind === 'classic' && addressIn(tag) === url);
  const standIns = new Map(edited.map(({ url }, index) => [url, `${STAND_IN}${index}:`]));

  const replacements = tags.flatMap((tag): Replacement[] => {
    const [src, standIn] = [tag.attributes.get('src'), standIns.get(addressIn(tag) ?? '')];
    return src && standIn
      ? [
          {
            start: src.start,
            end: src.end,
            text: `src="${standIn}"${lineEndsIn(page.text.slice(src.start, src.end))}`,
          },
        ]
      : [];
  });
  const modules = new Map([...standIns].filter(([url]) => isModule(url)));
  if (modules.size) replacements.push(importMap(page, tags, headStart, modules));

  return {
    page: { ...withOriginal(page), ...marked(replaced(page, replacements)) },
    scripts: edited.map((file) => ({
      ...file,
      runnable: withFullAddresses(file, isModule(file.url)),
      standIn: standIns.get(file.url) ?? '',
      hasTag: tags.some((tag) => addressIn(tag) === file.url),
    })),
  };
}

const lineEndsIn = (text: string): string => text.replace(/[^\n]/g, '');

/** Sends every import of an edited module to its stand-in, in the page's own map if it has one. */
function importMap(
  page: SketchFile,
  tags: ScriptTag[],
  headStart: number,
  modules: Map<string, string>,
): Replacement {
  const own = tags.find(({ attributes }) => attributes.get('type')?.value.trim() === 'importmap')?.body;
  const imports = Object.fromEntries(modules);
  if (own) {
    const text = page.text.slice(own.start, own.end);
    try {
      const map = JSON.parse(text, (_, value: unknown) =>
        typeof value === 'string' ? (modules.get(resolve(page, value)) ?? value) : value,
      ) as { imports?: object };
      return {
        ...own,
        text: JSON.stringify({ ...map, imports: { ...imports, ...map.imports } }) + lineEndsIn(text),
      };
    } catch {
      // The browser cannot read it either.
    }
  }
  return {
    start: headStart,
    end: headStart,
    text: `<script type="importmap">${JSON.stringify({ imports })}</script>`,
  };
}

function marked(runnable: string): Pick<TrialPage, 'runnable' | 'marks' | 'encoding'> {
  const { scripts, headStart } = readHtml(runnable);
  const marks = scripts.flatMap(({ kind, attributes, start, body }): TrialPage['marks'] => {
    const src = attributes.get('src')?.value.trim();
    if (src === undefined) return kind === 'data' ? [] : [{ at: body.start, kind: 'inline' }];
    return kind === 'classic' && !attributes.has('charset')
      ? [{ at: start + '<script'.length, kind: 'file', src: src.startsWith(STAND_IN) ? undefined : src }]
      : [];
  });
  marks.unshift({ at: headStart, kind: 'head' });
  return {
    runnable,
    marks: marks.sort((a, b) => a.at - b.at),
    encoding: ENCODING.exec(runnable.replace(/<!--.*?-->/gs, ''))?.[1],
  };
}

function withFullAddresses(file: SketchFile, isModule: boolean): string {
  const script = parseScript(file.text, isModule);
  if (!(script instanceof Script)) return file.text;
  const [own, relative] = [JSON.stringify(file.url), String(RELATIVE)];
  const replacements = script.nodes.flatMap((node): Replacement[] => {
    if (node.type === 'MemberExpression' && script.textOf(node) === 'import.meta.url') {
      return [{ start: startOf(node), end: endOf(node), text: own }];
    }
    const source = 'source' in node ? node.source : undefined;
    if (!source) return [];
    const [start, end] = [startOf(source), endOf(source)];
    if (source.type === 'Literal') {
      const address = String(source.value);
      return RELATIVE.test(address)
        ? [{ start, end, text: JSON.stringify(new URL(address, file.url).href) }]
        : [];
    }
    return [
      { start, end: start, text: `((to) => (${relative}.test(to) ? new URL(to, ${own}) : to))(` },
      { start: end, end, text: ')' },
    ];
  });
  return replaced(file, replacements);
}
