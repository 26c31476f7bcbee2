import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderAddonsCall, scriptTag } from './snippets.ts';

test('any name comes through a copied call as itself, and cannot end a script', () => {
  const awkward = fc.string({ unit: fc.constantFrom(...`a'"\\\n\u2028\x1b\`$<>/`, '</script>') });
  fc.assert(
    fc.property(fc.array(awkward, { minLength: 1 }), (names) => {
      const call = orderAddonsCall(names);
      expect(runInNewContext(call, { p5: { orderAddons: (...given) => given } })).toEqual(names);
      expect(call).not.toMatch(/[<\n]/);
    }),
    { seed: 1 },
  );
});

test('a path cannot leave its attribute', () => {
  expect(scriptTag('a.js"><b>&')).toBe('<script src="a.js&#34;&#62;&#60;b&#62;&#38;"></script>');
});
