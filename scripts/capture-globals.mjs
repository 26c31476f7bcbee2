// A page may replace `URL`, or declare a class `Node` of its own. So a script that runs among the page's takes every
// global that it names at its very start.
import { parse } from 'acorn';
import { analyze } from 'eslint-scope';

// No page can replace the first few, and a sandboxed frame throws when it is asked for its storage.
const FIXED = [
  'undefined',
  'NaN',
  'Infinity',
  'arguments',
  'window',
  'document',
  'location',
  'sessionStorage',
];

export function freeNames(code) {
  const program = parse(code, { ecmaVersion: 'latest', ranges: true });
  const { through } = analyze(program, { ecmaVersion: 2022 }).globalScope;
  return [...new Set(through.map(({ identifier }) => identifier.name))].filter(
    (name) => !FIXED.includes(name),
  );
}

export const captureGlobals = {
  name: 'capture-globals',
  renderChunk(code) {
    const names = freeNames(code);
    return { code: `((${names}) => {\n${code}\n})(${names.map((name) => `window.${name}`)});`, map: null };
  },
};
