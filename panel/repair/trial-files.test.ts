import { expect, test } from 'vitest';
import { trialFiles } from './trial-files.ts';

const SITE = 'http://127.0.0.1/art/';
const filesOf = (texts) => Object.entries(texts).map(([path, text]) => ({ url: SITE + path, path, text }));
const tried = (texts, edits) => trialFiles(filesOf(texts), filesOf({ ...texts, ...edits }));

test('only edited scripts are carried, and their tags keep their lines', () => {
  const texts = {
    'index.html': '<script src="a.js"></script><script src=\n"b.js"></script>',
    'a.js': '',
    'b.js': '',
  };
  expect(tried(texts, {})).toBeUndefined();
  const { page, scripts } = tried(texts, { 'b.js': 'let b;' });
  expect(scripts).toMatchObject([{ path: 'b.js', original: '', runnable: 'let b;', hasTag: true }]);
  expect(page.runnable).toBe(`<script src="a.js"></script><script src="${scripts[0].standIn}"\n></script>`);
});

test("an edited module finds its neighbours, and the page's own import map leads to it", () => {
  const { page, scripts } = tried(
    {
      'index.html': '<script type="importmap">{ "imports": { "sky": "./js/sky.js" } }</script>',
      'js/sky.js': '',
    },
    { 'js/sky.js': "import 'p5';\nexport * from '../sun.js';\nconsole.log(import.meta.url);" },
  );
  const [{ runnable, standIn, hasTag }] = scripts;
  expect(runnable).toBe(`import 'p5';\nexport * from "${SITE}sun.js";\nconsole.log("${SITE}js/sky.js");`);
  expect(hasTag).toBe(false);
  expect(JSON.parse(/{.*}/.exec(page.runnable)[0]).imports).toEqual({
    sky: standIn,
    [`${SITE}js/sky.js`]: standIn,
  });
});
