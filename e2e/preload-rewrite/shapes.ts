// The grammar of the generated sketches. sketch-text.ts turns one into files.
import fc from 'fast-check';

const kind = (name, fields = {}) => fc.record({ kind: fc.constant(name), ...fields });
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const some = (arbitrary, maxLength) => fc.array(arbitrary, { minLength: 1, maxLength });

const file = fc.record({
  loader: weighted(
    [5, fc.constant('image')],
    [5, fc.constantFrom('json', 'strings')],
    [3, fc.constantFrom('jsonOption', 'table', 'tableHeader', 'tsv', 'bytes', 'xml')],
  ),
  number: fc.nat(2),
  isSlow: fc.boolean(),
});
const functionStyle = fc.constantFrom('arrow', 'function', 'named');

function callback(depth) {
  return fc.record({
    style: functionStyle,
    does: fc.constantFrom('count', 'keep', 'readTicks', 'readStore', 'returnOther', 'nothing'),
    nested: depth > 0 ? fc.option(statement(depth - 1), { freq: 2 }) : fc.constant(null),
  });
}

function value(depth) {
  const leaves = [
    [12, kind('load', { file })],
    [3, kind('load', { file, callback: callback(depth) })],
    [1, kind('missingImage')],
  ];
  if (depth === 0) return weighted(...leaves);
  const inner = value(depth - 1);
  return weighted(
    ...leaves,
    [2, kind('object', { items: some(inner, 3) })],
    [2, kind('array', { items: some(inner, 3) })],
    [
      2,
      kind('helper', {
        inner,
        form: fc.constantFrom('declaration', 'arrow', 'method', 'static', 'cached', 'counting'),
      }),
    ],
    [2, kind('new', { inner, form: fc.constantFrom('class', 'subclass', 'function', 'classWithMethod') })],
    [2, kind('map', { inner, form: fc.constantFrom('map', 'from', 'counting') })],
    [1, kind('either', { inner })],
  );
}

function statement(depth) {
  const leaves = [
    [
      8,
      kind('store', {
        value: value(depth),
        into: fc.constantFrom(
          'variable',
          'variable',
          'list',
          'constList',
          'index',
          'key',
          'property',
          'local',
          'localIntoList',
          'shared',
        ),
      }),
    ],
    [2, kind('callbackOnly', { file, callback: callback(depth) })],
    [2, fc.constantFrom({ kind: 'tick' }, { kind: 'peek' }, { kind: 'comment' })],
  ];
  if (depth === 0) return weighted(...leaves);
  const body = some(statement(depth - 1), 2);
  return weighted(
    ...leaves,
    [
      5,
      kind('loop', {
        body,
        form: fc.constantFrom(
          'let',
          'var',
          'of',
          'while',
          'forEach',
          'forEachFunction',
          'forEachSkipping',
          'forEachNamed',
          'ownRepeat',
        ),
      }),
    ],
    [1, kind('branch', { body, form: fc.constantFrom('if', 'switch', 'atOnce') })],
    [2, kind('procedure', { body })],
  );
}

export const sketchShape = fc.record({
  body: some(statement(2), 5),
  // One sketch in fifty has something that the rewrite does not know.
  oddity: weighted([49, fc.constant(null)], [1, fc.constantFrom('reduce', 'getter')]),
  form: fc.constantFrom(
    'global',
    'global',
    'global',
    'window',
    'arrow',
    'instance',
    'instanceFunction',
    'module',
  ),
  instance: fc.constantFrom('p', 'sketch', 's'),
  setup: fc.constantFrom('plain', 'plain', 'none', 'async', 'clashing', 'calledAgain', 'first'),
  returnsEarly: fc.constantFrom(false, false, false, true),
  place: fc.constantFrom('oneFile', 'twoFiles', 'inline'),
  style: fc.record({
    tabs: fc.boolean(),
    semicolons: fc.boolean(),
    crlf: fc.boolean(),
    doubleQuotes: fc.boolean(),
  }),
});
