// The model of a page that has drawn, from its scripts' text and what each was seen to do.
import { readFacts } from '../../source/read-facts.ts';
import { wantedFiles } from '../files/wanted-files.ts';
import { fold } from '../fold.ts';
import { addon, logOf } from '../log/test-logs.ts';
import { withLibraries } from './library-files.ts';

/** A script is its text, or `{ text, globals, adds, overrides, hooks, evaluated, times }`. One with members or hooks is an addon. */
export function pageOf(scripts, { html = '', events = [] } = {}) {
  const files = Object.entries(scripts).map(([name, script], index) => ({
    name,
    id: 10 + 2 * index,
    url: `http://site/${name}`,
    ...(typeof script === 'string' ? { text: script } : script),
  }));
  const members = (paths = []) => paths.map((path) => (path.path ? path : { path }));
  const log = logOf([
    ...files.map(({ name, id, url, globals, adds, overrides, hooks, module, evaluated, times }) => [
      { type: 'span', id, kind: 'script', name, detail: url, module, source: { url } },
      ...(adds || overrides || hooks
        ? [
            ...addon(id + 1, { file: name, evaluation: id, hooks }).map((event) =>
              evaluated && event.source ? { ...event, source: { url: evaluated, line: 1 } } : event,
            ),
            { type: 'members', addon: id + 1, adds: members(adds), overrides: members(overrides) },
          ]
        : []),
      { type: 'span-end', span: id, state: 'fulfilled', ...times },
      { type: 'globals', url, names: globals ?? [] },
    ]),
    { type: 'sketch-file', url: 'http://site/sketch.js' },
    { type: 'sketch', id: 2, runtime: 1 },
    ...events,
    { type: 'first-frame', sketch: 2, t: 1000 },
  ]);
  const bare = fold([log]);
  const facts = withLibraries(bare, wantedFiles(bare)).flatMap((file) => {
    const text = file.kind === 'page' ? html : files.find(({ url }) => url === file.url).text;
    return text === undefined ? [] : readFacts(file, text);
  });
  return fold([{ ...log, files: facts }]);
}
