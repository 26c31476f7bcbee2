// A model of the p5.js web editor: its page, a preview frame on another origin, and in that the sketch, as a blob.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { html, P5 } from '../site.ts';

const own = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const randomName = (name) =>
  createHash('md5')
    .update(name)
    .digest('hex')
    .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-') + path.extname(name);

export const BASE_PATH = '/ada/sketches/k3x';

/**
 * The files of a site. `texts` are played as soon as it opens; else its page has `play(texts)`. `settings` can have
 * `textOutput`, and `keepsLines` for the guards of older releases. `printed` in its page is the editor's console.
 */
export function editorPage(build, { texts, uploads = {}, ...settings } = {}) {
  const keys = Object.fromEntries(Object.keys(uploads).map((name) => [name, `uploads/${randomName(name)}`]));
  const project = {
    id: 'first',
    basePath: BASE_PATH,
    p5: `{{other}}${P5[build]}`,
    texts,
    uploads: keys,
    playsAtOnce: Boolean(texts),
    ...settings,
  };
  return {
    'index.html': html(
      '<button id="play-sketch">Play</button><div class="CodeMirror"></div>',
      '<iframe src="{{other}}/preview.html" sandbox="allow-scripts allow-same-origin allow-modals"></iframe>',
      'project.js',
      'editor.js',
    ),
    'project.js': `window.project = ${JSON.stringify(project)};
      window.printed = [];
      addEventListener('message', ({ data }) => data.printed && printed.push(data.printed));`,
    'editor.js': own('editor.js'),
    'preview.html': html(
      '<iframe></iframe>',
      '/npm/acorn/dist/acorn.js',
      '/npm/astring/dist/astring.min.js',
      'preview.js',
    ),
    'preview.js': own('preview.js'),
    'previewScripts.0a1b2c3d.js': own('preview-scripts.js'),
    ...Object.fromEntries(Object.entries(uploads).map(([name, content]) => [keys[name], content])),
  };
}

/** The editor's template, with these tags below p5's. */
export const editorTemplate = (build, head = [], body = ['sketch.js']) => {
  const tags = (scripts) =>
    scripts
      .map((script) => `    ${script.startsWith('<') ? script : `<script src="${script}"></script>`}\n`)
      .join('');
  return `<!DOCTYPE html>\n<html lang="en">\n  <head>\n${tags([`{{other}}${P5[build]}`, ...head])}    <meta charset="utf-8" />\n  </head>\n  <body>\n${tags(body)}  </body>\n</html>\n`;
};
