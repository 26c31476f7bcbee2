import { expect, test } from 'vitest';
import { readFileQuery } from './site-files.ts';

test('a query for files is read only if it is whole', () => {
  const query = { page: 'http://site/index.html', missing: ['http://site/cat.png'], scripts: false };
  expect(readFileQuery(JSON.stringify(query))).toEqual(query);
  const broken = [null, '{', '{}', JSON.stringify({ ...query, page: 'index.html' })];
  expect(broken.filter(readFileQuery)).toEqual([]);
});
