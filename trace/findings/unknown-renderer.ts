import { closest, distance } from 'fastest-levenshtein';
import type { Model } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';
import { place } from '../start-up/span-words.ts';
import { sentence } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 320, find: unknownRenderer };

export function unknownRenderer(model: Model): Finding[] {
  return model.sketches.flatMap((sketch) =>
    sketch.unknownRenderers.flatMap(({ method, name, known, threw, source }) => {
      // An addon that wraps the function may give the name a meaning, as 1.x renderers do.
      const wrapper = model.addons.findLast(
        ({ runtime, overrides }) =>
          runtime === sketch.runtime && overrides.some(({ path, on }) => path === method && !on),
      );
      if (wrapper && !threw) return [];
      const provider = wrapper?.adds.some(
        ({ path }) => path.toLowerCase() === `p5.renderer${name.toLowerCase()}`,
      )
        ? wrapper
        : undefined;
      const nearest = closest(name.toLowerCase(), known);
      const isNear = nearest && distance(name.toLowerCase(), nearest) <= 1;
      const finding: Finding = {
        code: 'unknown-renderer',
        severity: threw ? 'error' : 'warning',
        addons: provider ? [provider.id] : [],
        message: `${method}${place(source)} asks for the renderer '${name}', which neither p5 nor an addon has registered${threw ? '' : ', so p5 uses another'}.`,
        fix: provider
          ? `${provider.name} brings it in the way of p5 1.x, and not through p5.renderers. Use p5 1.x, or a release of it for 2.x.`
          : isNear
            ? `Write ${/^(p2d|webgl2?)$/.test(nearest) ? `${nearest.toUpperCase()}, without quotes` : `'${nearest}'`}.`
            : `Load the addon that provides it, above the sketch. Or use one of ${known.join(', ')}.`,
      };
      const stage = threw
        ? indexOf(model)
            .ofSketch(sketch)
            .find(({ kind, state }) => kind === 'stage' && state === 'rejected')
        : undefined;
      if (!stage) return finding;
      return {
        ...finding,
        message: `${finding.message} Then ${stage.name} threw${place(stage.thrownAt)}: ${sentence(stage.reason ?? '')}`,
        explains: [stage.id],
      };
    }),
  );
}
