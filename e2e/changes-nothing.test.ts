import { expect, test } from 'vitest';
import { inEachBrowser, reload } from './support/devtools.ts';
import { openPanel } from './support/panel-driver.ts';
import { probePage } from './support/probe-page.ts';
import { sketchPage } from './support/site.ts';
import { until } from './support/until.ts';

inEachBrowser(({ open, myShare }) => {
  async function resultsWithoutAndWith(files) {
    const { tab } = await open(files);
    const result = () => until('the page to finish', () => tab.evaluate('window.result'));
    const without = await result();
    const panel = await openPanel(tab);
    await reload(tab, panel);
    return { without, watched: await result(), panel };
  }

  test.each([...myShare(['1.4.2', '2.0.5']), '1.11.13', '2.4.0'])(
    'a sketch on p5 %s cannot tell that it is watched',
    async (build) => {
      const { without, watched, panel } = await resultsWithoutAndWith(probePage(build));
      expect(watched).toEqual(without);
      expect(watched).toEqual(
        expect.arrayContaining(['unhandled dropped dropped', 'handled late late', 'same error true']),
      );

      await panel.view('Loading');
      await panel.enter('input[type=search]', 'loadSelfHandled');
      await expect.poll(panel.waterfall).toEqual(['loadSelfHandled p5.probe: failed']);
      expect(await panel.text('.findings')).not.toContain('Inspector:');
    },
  );

  test("a forgotten await on p5's own loader stays unhandled, even if the sketch looks at the promise", async () => {
    const { without, watched } = await resultsWithoutAndWith(
      sketchPage('2.4.0', {
        'sketch.js': `let picture;
          function setup() { picture = loadJSON('absent.json'); console.log(picture.constructor.name); }
          onunhandledrejection = ({ promise, reason }) => { if (promise === picture) window.result = reason.message; };`,
      }),
    );
    expect([without, watched]).toEqual(['Not Found', 'Not Found']);
  });

  test("p5's friendly errors name the sketch's line, not the recorder's", async () => {
    const { without, watched } = await resultsWithoutAndWith(
      sketchPage('1.11.13', {
        'sketch.js': `const lines = [];
          console.log = (line) => lines.push(line);
          function setup() {
            loadStrings('lines.txt', 7);
            setTimeout(() => (window.result = lines), 300);
            undefinedFunction();
          }`,
      }),
    );
    expect(watched).toEqual(without);
    expect(watched.join()).toContain('sketch.js, line 4');
  });
});
