import { expect, test } from 'vitest';
import { inEachBrowser } from '../support/devtools.ts';
import { headline } from '../support/repair-steps.ts';
import { viteBuild } from './project.ts';
import { windAndPhysics } from './projects.ts';

inEachBrowser(({ inspect, myShare }) => {
  test.each(
    myShare([
      [2, 'registerAddon', true, 'physics → wind'],
      [1, 'import 1.x', false, 'bundled addon 2 (applyForce) → bundled addon 1 (gust)'],
    ]),
  )(
    'on a bundle of p5 %s.x, Find a fix declines and Try the fix works',
    async (api, style, hasMap, order) => {
      const { tab, panel } = await inspect(await viteBuild(api, windAndPhysics(style), hasMap));
      const forceCount = () => tab.evaluate('window.forceCount');
      await expect.poll(forceCount).toBe(0);
      await expect.poll(() => panel.text('.finding')).toContain(hasMap ? 'wind.js:3' : 'gust');

      await panel.click('.finding button', 'Try the fix');
      await expect.poll(forceCount).toBe(1);
      await expect.poll(() => panel.text('.trial')).toContain(`hooks run as ${order}`);
      await expect.poll(() => panel.text('.trial')).toContain('Gone: order-conflict');
      expect(await panel.text('.trial')).not.toContain('New:');
      await panel.click('.trial button', 'Turn off');
      await expect.poll(forceCount).toBe(0);

      await panel.click('.finding button', 'Find a fix');
      expect(await headline(panel)).toContain('A bundler makes this page');
      expect(await panel.texts('.diff')).toEqual([]);
    },
  );
});
