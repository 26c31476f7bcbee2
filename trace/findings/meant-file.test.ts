import { expect, test } from 'vitest';
import { meantFile } from './meant-file.ts';

const ROOT = 'https://example.test/sketch/';
const meant = (written, files, editor) =>
  meantFile(
    { url: `${ROOT}index.html`, siteFiles: files.map((file) => new URL(file, ROOT).href), editor },
    written,
    true,
  );

test.each([
  ['tiel.png', ['tile.png', 'title.txt'], 'tile.png'],
  ['Cat.PNG', ['cat.png', 'cap.png'], 'cat.png'],
  ['cat.png', ['assets/cat.png', 'car.png'], 'assets/cat.png'],
  ['/cat.png', ['cat.png'], 'cat.png'],
  ['asset/cat.png', ['assets/cat.png'], 'assets/cat.png'],
  ['cat.jpg', ['cat.jpeg', 'cat.mp3'], 'cat.jpeg'],
  ['cat', ['cat.png'], 'cat.png'],
  ['cat.png', ['cat.png.png'], 'cat.png.png'],
  ['lib/p5.js', ['lib/p5.min.js', 'lib/p5.sound.js'], 'lib/p5.min.js'],
  ['p5.min.js', ['p5.js', 'lib/p5.min.js'], 'lib/p5.min.js'],
  ['my_song.mp3', ['my song.mp3'], 'my song.mp3'],
  ['frame1.png', ['frame01.png', 'frame02.png'], 'frame01.png'],
  ['scores.jsno?day=3', ['scores.json'], 'scores.json?day=3'],
  ['../Sounds/beep.wav', ['../sounds/beep.wav'], '../sounds/beep.wav'],
])('%s beside %j was meant for %s', (from, files, to) => {
  expect(meant(from, files).proposals).toEqual([{ kind: 'correct-path', from, to }]);
});

test.each([
  ['frame9.png', ['frame8.png']],
  ['cat.png', ['dog.png', 'cat.js']],
  ['cat.png', ['car.png', 'cap.png']],
  ['a.png', ['b.png']],
  ['https://elsewhere.test/sketch/Cat.png', ['cat.png']],
  ['cat.png', ['cat.png']],
])('%s beside %j is not guessed at', (written, files) => {
  expect(meant(written, files)).toBeUndefined();
});

test('a difference in case alone is explained', () => {
  expect(meant('Cat.png', ['cat.png']).why).toContain('Windows or macOS');
});

test("the editor's list is whole, so it also tells what is not there and what is", () => {
  expect(meant('owl.png', ['cat.png'], {}).why).toBe('The project has no file owl.png.');
  expect(meant('cat.png', ['cat.png'], {}).fix).toBe("Save the sketch, or write 'cat.png' out in full.");
});

test("a path from the site's root is quoted as it was written", () => {
  expect(meant('/cat.png', ['cat.png']).fix).toBe('Write cat.png in place of /cat.png.');
});
