// A page as a list of script tags, which the breaks edit, and the files that it comes to.
import path from 'node:path';

export const [OLD_P5, NEW_P5] = ['1.11.13', '2.4.0'];

// Tags. `cdn` puts a published file on a second origin, in jsDelivr's layout; otherwise it is a copy in libraries/.
export const p5Tag = (release, { file = 'p5.min.js', cdn = false } = {}) => ({
  role: 'p5',
  build: `p5@${release}/lib/${file}`,
  cdn,
});
/** `name` is what people call it. */
export const libraryTag = (name, build, { cdn = false } = {}) => ({ role: 'library', name, build, cdn });
export const fileTag = (file, code, { module = false } = {}) => ({ role: 'code', file, code, module });
export const inlineTag = (code) => ({ role: 'code', code });

export const releaseOf = ({ build }) => /@([^/]+)/.exec(build)[1];
export const fileNameOf = ({ build, file }) => path.basename(build ?? file ?? 'index.html');

function addressOf(tag) {
  if (!tag.build) return tag.file;
  return tag.cdn ? `{{cdn}}/npm/${tag.build}` : `libraries/${fileNameOf(tag)}`;
}

function markupOf(tag) {
  const [address, type] = [addressOf(tag), tag.module ? ' type="module"' : ''];
  return address
    ? `    <script${type} src="${address}"></script>\n`
    : `    <script${type}>\n${tag.code}\n    </script>\n`;
}

/** The first `inHead` tags go in the head. */
export function htmlOf({ tags, inHead = tags.length, body = '<main></main>' }) {
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>Sketch</title>
    <link rel="icon" href="data:," />
${tags.slice(0, inHead).map(markupOf).join('')}  </head>
  <body>
    ${body}
${tags.slice(inHead).map(markupOf).join('')}  </body>
</html>
`;
}

/** By path: a text, or `{ build }` for a copy of a published file. */
export function filesOf(page) {
  const local = page.tags.filter((tag) => addressOf(tag) && !tag.cdn);
  return {
    ...page.files,
    ...Object.fromEntries(local.map((tag) => [addressOf(tag), tag.code ?? { build: tag.build }])),
    'index.html': htmlOf(page),
  };
}
