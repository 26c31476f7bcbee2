// The panel beside the web editor, which must never be reloaded: it may hold work that is not saved.
import { expect, test } from 'vitest';
import { inEachBrowser } from './support/devtools.ts';
import { editorPage, editorTemplate } from './support/editor/editor-site.ts';
import { addonFor } from './support/pages.ts';
import { openPanel } from './support/panel-driver.ts';
import { findFix, headline } from './support/repair-steps.ts';
import { ASSETS } from './support/site.ts';
import { until } from './support/until.ts';

const V2 = '2.4.0 minified';
const SKETCH = `// Tiles

let tile, data;
function preload() {
  tile = loadImage('tile.png');
  data = loadJSON('data.json');
}

function draw() {
  for (let i = 0; i < data.size; i++) image(tile, i, 0);
  if (frameCount === 1) console.log('drew ' + data.size);
}
`;
const TILES = {
  texts: { 'index.html': editorTemplate(V2), 'sketch.js': SKETCH, 'data.json': '{ "size": 2 }' },
  uploads: { 'tile.png': ASSETS['pixel.png'] },
};

inEachBrowser(({ open, testIn, myShare }) => {
  /** The sketch is playing before the panel opens. */
  async function openEditor(files) {
    const { tab } = await open(files);
    const inEditor = (code) => tab.evaluate(`window.eval(${JSON.stringify(code)})`);
    await until('the editor', () => inEditor('Boolean(window.play)'));
    const panel = await openPanel(tab);
    await expect.poll(() => panel.text('.findings')).toContain('started before the panel opened');
    await inEditor('window.unsaved = true');
    const printed = (start) =>
      inEditor(`printed.splice(0).findLast((line) => line.startsWith('${start}')) ?? ''`);
    return { panel, inEditor, printed };
  }

  test('a sketch is played, repaired and played again, and the repair stays with that sketch', async () => {
    const { panel, inEditor, printed } = await openEditor(editorPage(V2, TILES));
    await panel.reload();
    await expect.poll(() => panel.text('.finding')).toContain('sketch.js:10');
    await findFix(panel);
    expect(await headline(panel)).toContain('the sketch now runs with it');
    expect(await panel.texts('.diff h3')).toEqual(['sketch.js']);
    expect(await panel.text('.diff')).toContain("loadImage('tile.png')");
    expect(await panel.text()).not.toMatch(/blob:|uploads\/|previewScripts/);
    await expect.poll(() => printed('drew')).toBe('drew 2');
    // Without the clipboard, the text is shown to be selected.
    await panel.call(() => Boolean((document.execCommand = () => false)));
    await panel.click('.diff button', 'Copy');
    const repaired = await until('the text', () => panel.text('.snippet pre'));
    await panel.click('.repair button', 'Keep it running');

    await inEditor('printed.length = 0; play()');
    await expect.poll(() => printed('drew')).toBe('drew 2');

    await inEditor("play(undefined, { id: 'second' })");
    await expect.poll(() => panel.text('.findings')).toContain('Find a fix');
    expect(await panel.texts('.trial')).toEqual([]);

    await inEditor(
      `project.texts['sketch.js'] = ${JSON.stringify(repaired)}; play(undefined, { id: 'first' })`,
    );
    await expect.poll(() => printed('drew')).toBe('drew 2');
    await panel.view('Loading');
    await expect.poll(panel.waterfall).toContain('. loadJSON data.json: done');
    expect(await panel.texts('.finding, .dropped-trial')).toEqual([]);
    expect(await inEditor('window.unsaved')).toBe(true);
  });

  testIn('Chromium')('without the files, the sketch alone is run again, and no line is made up', async () => {
    const { panel, inEditor } = await openEditor(editorPage(V2, TILES));
    await inEditor("document.querySelector('button').remove()");
    await panel.reload();
    await expect.poll(() => panel.text('.finding')).toMatch(/preload.*draw threw/s);
    await expect.poll(() => panel.text('.findings')).toContain('Press Play');
    expect(await panel.text('.findings')).not.toMatch(/sketch\.js:\d|blob:|undefined\)/);
    expect(await inEditor('window.unsaved')).toBe(true);
  });

  test.each(
    myShare([
      ['hooks', 'presetup', 'this.glyphs'],
      ['tags', 'load', 'fn.glyphs'],
    ]),
  )('an order of %s that is tried on an upload lasts through the next Play', async (_, stage, glyphs) => {
    const files = editorPage(V2, {
      texts: {
        'index.html': editorTemplate(V2, ['labels.js', 'atlas.js']),
        'labels.js': addonFor('2', {
          [stage]: `setTimeout((text) => console.log(text), 500, 'glyphs ' + ${glyphs});`,
        }),
        'sketch.js': 'function draw() {}',
      },
      uploads: { 'atlas.js': addonFor('2', { [stage]: `${glyphs} = 96;` }) },
    });
    const { panel, inEditor, printed } = await openEditor(files);
    await panel.reload();
    // An upload has its own name once the editor's files have been read.
    await expect.poll(() => panel.text('.finding')).toContain('atlas.js');
    await panel.click('.finding button', 'Try the fix');
    await expect.poll(() => panel.text('.trial')).toContain('Gone: order-conflict (labels, atlas)');
    await expect.poll(() => printed('glyphs')).toBe('glyphs 96');
    await inEditor('play()');
    await expect.poll(() => printed('glyphs')).toBe('glyphs 96');
  });
});
