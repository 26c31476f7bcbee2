// Puts together the page that a lesson's sandboxed frame shows.
import { LESSON_ORIGIN, RUN_ELEMENT, type Run } from './frame/run.ts';
import { LESSON_FILES, type Lesson, type Version } from './lessons.ts';

const NO_NETWORK =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; style-src 'unsafe-inline'; img-src blob: data:; media-src blob: data:; connect-src blob: data:";

const downloads = new Map<string, Promise<string>>();

/** Each file is fetched once, so a lesson that has run goes on working without a connection. */
function download(path: string): Promise<string> {
  const text =
    downloads.get(path) ??
    fetch(path)
      .then((response) => (response.ok ? response.text() : Promise.reject(new Error())))
      .catch(() => {
        downloads.delete(path);
        throw new Error(`The lesson cannot run, because ${path} could not be loaded from this site.`);
      });
  downloads.set(path, text);
  return text;
}

export async function frameDocument(
  lesson: Lesson,
  { p5, scripts }: Version,
  latency: number,
): Promise<string> {
  const [first, recorder, p5Code, order] = await Promise.all([
    download('lesson-frame.js'),
    download('recorder.js'),
    download(`examples/${p5}/p5.min.js`),
    lesson.needsOrderAddon ? download('p5.order.js') : undefined,
  ]);
  const libraries = { 'p5.min.js': p5Code, ...(order && { 'p5.order.js': order }) };
  const run: Run = {
    recorder,
    scripts: Object.entries({ ...libraries, ...scripts }),
    files: LESSON_FILES,
    latency,
  };
  return `<!doctype html><html lang="en"><title>Sketch</title>
<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}"><base href="${LESSON_ORIGIN}/">
<style>body { margin: 8px; font: 14px system-ui, sans-serif } canvas { display: block }</style><body>
<script type="application/json" id="${RUN_ELEMENT}">${JSON.stringify(run).replaceAll('<', '\\u003c')}</script>
<script>${first}</script>`;
}
