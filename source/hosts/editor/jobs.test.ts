import { parse } from 'acorn';
import { generate } from 'astring';
import { expect, test } from 'vitest';
import { editorJobs } from './jobs.ts';
import { writtenPlace } from './line-map.ts';

const GUARD = 'if (Date.now() - _LP0 > 100) { window.loopProtect.hit(1); break; }';
const BLOB = 'blob:https://preview.test/3f9c1a7e-0000-4000-8000-000000000000';

const reprinted = (code) =>
  generate(
    parse(
      code
        .replace(/for \(.*\) \{/g, `var _LP0 = Date.now(); $& ${GUARD}`)
        .replace("'data.json'", `'${BLOB}'`),
      {
        ecmaVersion: 'latest',
      },
    ),
  );

function placeOf(word, text) {
  const above = text.slice(0, text.indexOf(word)).split('\n');
  return { line: above.length, column: above.at(-1).length + 1 };
}

const SKETCH = `// notes

/* more
   notes */
const slash = /['/]/g, half = 0.50 /* ' */ / 2
function setup() {
  for (let i = 0; i < 3; i++) {

    if (Date.now() > 100) first(i)
    else {
      break
    }
    second(
      "it's",
      \`a \${
        third()
      }\`
    ).fourth();
  }
  let data = (fifth('data.json'));
  for (;;) { if (sixth) break; }
}`;

test.each(['first', 'second', 'third', 'fourth', 'fifth', 'sixth'])(
  'in a file that is printed anew, %s is found where it was written, whatever its line ends',
  (word) => {
    const ran = reprinted(SKETCH);
    const { line, column } = placeOf(word, ran);
    for (const written of [SKETCH, SKETCH.replaceAll('\n', '\r\n')]) {
      const { marks, names } = editorJobs.compareScript(ran, written);
      expect(writtenPlace(marks, line, column)).toEqual(placeOf(word, written));
      expect(names).toEqual([[BLOB, 'data.json']]);
    }
  },
);

test('a file that does not parse keeps its lines, and the names above the fault are known', () => {
  const written = "load('data.json');\nlet a = 'open;\n\nlater();";
  const { marks, names } = editorJobs.compareScript(written.replace('data.json', BLOB), written);
  expect([writtenPlace(marks, 4, 1), names]).toEqual([{ line: 4, column: 1 }, [[BLOB, 'data.json']]]);
});

test("a page's tags and inline scripts are matched, past the editor's own", () => {
  const written = '<head>\n<script src="./a.js"></script>\n</head>\n\n<script>\n\n  go();\n</script>';
  const ran = `<!DOCTYPE HTML>\n<html><head><script>\nwindow.offs = [];\n</script>\n<script src="${BLOB}"></script>\n<script>p5.prototype.ensureAccessibleCanvas = 0;</script><script src="/previewScripts.1.js"></script></head>\n\n<body><script>\n\n  go();\n</script>`;
  const { hasAccessibleScript, comparison } = editorJobs.comparePage(ran, written);
  const { line, column } = placeOf('go()', ran);
  expect([hasAccessibleScript, comparison.names]).toEqual([true, [[BLOB, './a.js']]]);
  expect(writtenPlace(comparison.marks, line, column)).toEqual(placeOf('go()', written));
  expect(editorJobs.comparePage(ran, '<p>Another page</p>').comparison).toBeUndefined();
});
