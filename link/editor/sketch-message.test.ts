import { expect, test } from 'vitest';
import { readProject } from '../../source/hosts/editor/read-project.ts';
import { isSketchMessage, projectOf, withTexts } from './sketch-message.ts';

const ORIGIN = 'https://preview.test';
const folder = (id, name, children) => ({ id, name, fileType: 'folder', children });
const message = (files, basePath = '/ada/sketches/k3x') => ({ type: 'SKETCH', payload: { files, basePath } });
const PROJECT = message([
  folder('r', 'root', ['a', 'art']),
  { id: 'a', name: 'sketch.js', content: 'one' },
  folder('art', 'my art', ['b', 'c']),
  { id: 'b', name: 'cat #1.png', url: 'https://files.test/random.png' },
  { id: 'c', name: 'sketch.js', content: 'two' },
]);

test('files get the addresses that they would have in a folder', () => {
  const root = `${ORIGIN}/ada/sketches/k3x/`;
  expect(readProject(JSON.stringify(projectOf(PROJECT, ORIGIN))).files).toEqual([
    { url: `${root}sketch.js`, text: 'one' },
    { url: `${root}my%20art/cat%20%231.png`, upload: 'https://files.test/random.png' },
    { url: `${root}my%20art/sketch.js`, text: 'two' },
  ]);
});

test('an edit goes into the one file, and into a copy of the message', () => {
  const edited = withTexts(
    PROJECT,
    ORIGIN,
    new Map([[`${ORIGIN}/ada/sketches/k3x/my%20art/sketch.js`, 'new']]),
  );
  const texts = ({ payload }) => payload.files.flatMap(({ content }) => content ?? []);
  expect([texts(edited), texts(PROJECT)]).toEqual([
    ['one', 'new'],
    ['one', 'two'],
  ]);
});

test.each([null, 'SKETCH', { type: 'SKETCH' }, message([null]), message([{ name: 3 }]), message({})])(
  '%j is no project',
  (data) => expect(isSketchMessage(data)).toBe(false),
);

test('folders that hold each other, and a path that leads to another site, do no harm', () => {
  const files = [
    folder('x', 'x', ['y']),
    folder('y', 'y', ['x', 'z']),
    { id: 'z', name: 'z.js', content: 7 },
  ];
  const {
    root,
    files: [file],
  } = projectOf(message(files, '//elsewhere.test'), ORIGIN);
  expect([root, file.text, file.url.startsWith(root)]).toEqual([`${ORIGIN}/elsewhere.test/`, '', true]);
});

test.each([
  undefined,
  '{',
  '{"id":"","root":"javascript:1/","files":[]}',
  `{"id":"","root":"${ORIGIN}/a/","files":[{"url":"${ORIGIN}/b"}]}`,
])('the panel refuses %s as a project', (json) => expect(readProject(json)).toBeUndefined());
