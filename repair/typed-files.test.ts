import { expect, test } from 'vitest';
import { retyped, untyped } from './typed-files.ts';

const TEXT = `interface Level {
  size: number;
}
let level: Level;
level = load();
const size = measure() as number;
`;

function edit(from, to) {
  const [, file] = untyped([
    { url: 'http://localhost/', path: 'index.html', text: '' },
    { url: 'http://localhost/main.ts', path: 'main.ts', text: TEXT },
  ]);
  return retyped({ ...file, before: file.text, text: file.text.replace(from, to) }, TEXT)?.text;
}

test('an edit of a plain line leaves the types around it', () => {
  expect(edit('load()', 'await load()')).toBe(TEXT.replace('load()', 'await load()'));
  expect(edit('level = ', 'ready();\nlevel = ')).toBe(TEXT.replace('level = ', 'ready();\nlevel = '));
});

test('an edit that would lose a type is not made', () => {
  expect(edit('measure()', 'await measure()')).toBeUndefined();
});
