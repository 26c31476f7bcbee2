import { editorPage, editorTemplate } from './editor-site.ts';

export const NOT_THE_USERS = /blob:|uploads\/|previewScripts|[\da-f]{8}-[\da-f]{4}-/;
export const ABOUT = '// Week 4\n\n/*\n  notes\n*/\n';

export const project = (build, sketch, { head, body, texts, ...more } = {}) =>
  editorPage(build, {
    texts: { 'index.html': editorTemplate(build, head, body), 'sketch.js': sketch, ...texts },
    ...more,
  });
