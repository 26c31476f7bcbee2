import { describe, expect, test } from 'vitest';
import { changeFor } from './change.ts';
import { applyEdits } from './edit.ts';
import { packageFileAt } from './page/addresses.ts';
import { filesWith, modelOf, names, pageWith, SITE, SKETCH, tag } from './test-runs.ts';

const JSDELIVR = 'https://cdn.jsdelivr.net/npm/';
const CDNJS = 'https://cdnjs.cloudflare.com/ajax/libs/p5.js/';
const [P5_1, P5_2] = ['/npm/p5@1.9.4/lib/p5.js', '/npm/p5@2.4.0/lib/p5.js'];
const OLD_SOUND = '/npm/p5@1.9.4/lib/addons/p5.sound.min.js';
const at = (src) => new URL(src, SITE).href;

/** The page's new text, or why not. */
function edited(proposal, page, { sketch = SKETCH, encoding, ...recorded } = {}) {
  const files = filesWith(page, { 'sketch.js': sketch });
  files[0].encoding = encoding;
  const change = changeFor(proposal, files, { model: modelOf(files, recorded), names });
  return change.declined ?? applyEdits(files, change.edits)[0].text;
}

describe('move-tag', () => {
  const move = (url, below) => ({ kind: 'move-tag', url: at(url), below: at(below) });

  test('keeps the indentation, the line ends, the attributes and the comment of the tag', () => {
    const [a, b] = ['<script src="p5.a.js" id=a></script> <!-- wind -->', tag('p5.b.js')];
    const page = (...lines) => ['<head>', ...lines.map((line) => `\t${line}`), '</head>'].join('\r\n');
    expect(edited(move('p5.a.js', 'p5.b.js'), page(tag(P5_1), a, b))).toBe(page(tag(P5_1), b, a));
  });

  test('works within one line, and under a base address', () => {
    const page = (...sources) => `<base href="/lib/">${sources.map(tag).join('')}`;
    expect(edited(move('lib/p5.a.js', 'lib/p5.b.js'), page('p5.a.js', 'p5.b.js'))).toBe(
      page('p5.b.js', 'p5.a.js'),
    );
  });

  test('lifts p5, or a library below the sketch, so that no library ends up below the sketch', () => {
    expect(edited(move('p5.a.js', P5_1), pageWith('p5.a.js', 'p5.b.js', P5_1))).toBe(
      pageWith(P5_1, 'p5.a.js', 'p5.b.js'),
    );
    expect(edited(move('p5.a.js', 'p5.b.js'), pageWith(P5_1, 'p5.a.js', 'sketch.js', 'p5.b.js'))).toBe(
      pageWith(P5_1, 'p5.b.js', 'p5.a.js', 'sketch.js'),
    );
  });

  test('takes defer off a tag that is above and runs later', () => {
    expect(edited(move('sketch.js', P5_1), `<script defer src="${P5_1}"></script>${tag('sketch.js')}`)).toBe(
      tag(P5_1) + tag('sketch.js'),
    );
  });

  test('declines what no move can do', () => {
    expect(edited(move('sketch.js', P5_1), pageWith(P5_1, 'sketch.js'))).toMatch(/already/);
    expect(edited(move('sketch.js', 'p5.a.js'), `<!-- ${tag('p5.a.js')} -->${tag('sketch.js')}`)).toMatch(
      /no script tag for p5.a.js/,
    );
    expect(
      edited(
        move('sketch.js', 'p5.a.js'),
        `${tag('sketch.js')}<script type="module" src="p5.a.js"></script>`,
      ),
    ).toMatch(/is a module/);
  });
});

describe('remove-tag', () => {
  const remove = (url) => ({ kind: 'remove-tag', url: at(url) });
  const page = pageWith(P5_2, OLD_SOUND, 'sketch.js');

  test.each([
    `${SKETCH}function preload() {}`,
    'function loadSound() {}\nloadSound(); // p5.Oscillator',
    'new p5((p) => { p.preload = () => {}; window.preload?.(); });',
  ])('removes a library from %j', (sketch) =>
    expect(edited(remove(OLD_SOUND), page, { sketch, died: OLD_SOUND })).toBe(pageWith(P5_2, 'sketch.js')),
  );

  test.each([
    'function keyPressed() { userStartAudio(); }',
    'new p5((p) => { p.keyPressed = () => p.loadSound("a.mp3"); });',
    'const later = () => new p5.Oscillator();',
    'const later = () => window["loadSound"]();',
    'const later = ({ loadSound }) => 0;',
    'function broken( { loadSound',
  ])('keeps a library for %j', (sketch) => {
    expect(edited(remove(OLD_SOUND), page, { sketch, died: OLD_SOUND })).toMatch(/uses \w+ of p5.sound/);
  });

  test("keeps one that the page's own markup uses, or another library", () => {
    expect(edited(remove(OLD_SOUND), `${page}<button onclick="return userStartAudio()">`)).toMatch(
      /uses userStartAudio/,
    );
    const planck = '/npm/p5play@3.35.5/planck.min.js';
    expect(edited(remove(planck), pageWith(P5_1, planck, '/npm/p5play@3.35.5/p5play.js'))).toMatch(
      /p5play needs planck/,
    );
  });

  test('keeps an unknown library that died, if the sketch has a name that may be its own', () => {
    const withLibrary = pageWith(P5_2, 'libraries/p5.rare.js', 'sketch.js');
    const using = (call) =>
      edited(remove('libraries/p5.rare.js'), withLibrary, {
        sketch: `function keyPressed() { ${call}; }`,
        died: 'libraries/p5.rare.js',
      });
    expect(using('sparkle()')).toMatch(/sparkle, which may be from p5.rare/);
    expect(using('console.log(Math.PI, document.title, random())')).toBe(pageWith(P5_2, 'sketch.js'));
  });

  test("removes neither the user's script nor p5, but a second copy of either", () => {
    expect(edited(remove('sketch.js'), page)).toMatch(/has to stay/);
    expect(edited(remove('lost.js'), pageWith(P5_2, 'lost.js'), { died: 'lost.js' })).toMatch(/has to stay/);
    expect(edited(remove(P5_2), page)).toMatch(/has to stay/);
    expect(edited(remove(P5_1), pageWith(P5_2, P5_1, 'sketch.js'))).toBe(pageWith(P5_2, 'sketch.js'));
    expect(edited(remove('sketch.js'), pageWith(P5_2, 'sketch.js', 'sketch.js'))).toBe(
      pageWith(P5_2, 'sketch.js'),
    );
  });
});

describe('add-library', () => {
  const add = (name, version, replaces) => ({
    kind: 'add-library',
    name,
    version,
    replaces: replaces && at(replaces),
  });
  const TONE = 'tone@14.7.77/build/Tone.js';

  test.each([
    [P5_1, OLD_SOUND, `/npm/${TONE}`],
    [`${JSDELIVR}p5@1.9.4/lib/p5.min.js`, `${JSDELIVR}p5@1.9.4/lib/addons/p5.sound.min.js`, JSDELIVR + TONE],
    [
      '//unpkg.com/p5@1.9.4/lib/p5.js',
      '//unpkg.com/p5@1.9.4/lib/addons/p5.sound.min.js',
      `//unpkg.com/${TONE}`,
    ],
    [`${CDNJS}1.9.4/p5.js`, `${CDNJS}1.9.4/addons/p5.sound.min.js`, JSDELIVR + TONE],
    ['libs/p5@1.9.4/lib/p5.js', `${JSDELIVR}p5@1.11.13/lib/addons/p5.sound.min.js`, JSDELIVR + TONE],
  ])('follows %s', (p5, sound, tone) => {
    const page = pageWith(p5, 'sketch.js');
    expect(edited(add('p5.sound', '1.11.13'), page)).toBe(pageWith(p5, sound, 'sketch.js'));
    expect(edited(add('Tone', '14.7.77'), page)).toBe(pageWith(p5, tone, 'sketch.js'));
    expect(packageFileAt(at(sound))).toMatchObject({ package: 'p5', file: 'lib/addons/p5.sound.min.js' });
  });

  test('brings what the library needs, or goes below it', () => {
    const [planck, play] = ['planck.min.js', 'p5play.js'].map((file) => `/npm/p5play@3.35.5/${file}`);
    for (const present of [[], [planck]]) {
      expect(edited(add('p5play', '3.35.5'), pageWith(P5_1, ...present, 'sketch.js'))).toBe(
        pageWith(P5_1, planck, play, 'sketch.js'),
      );
    }
  });

  test('does not change to a release that lacks a method which a handler calls', () => {
    const page = pageWith(P5_2, OLD_SOUND, 'sketch.js');
    const using = (sketch) => edited(add('p5.sound', '0.4.1', OLD_SOUND), page, { sketch });
    expect(using('onclick = () => fft.getEnergy(1);')).toMatch(/uses getEnergy/);
    expect(using('class Hero { getEnergy() {} }\nhero.getEnergy(); song.play(); list.push(1);')).toContain(
      'p5.sound@0.4.1',
    );
  });

  test('changes a release, unless the sketch uses both', () => {
    const [newer, older] = ['1.4.0', '0.12.2'].map((version) => `/npm/ml5@${version}/dist/ml5.min.js`);
    const using = (sketch) => edited(add('ml5', '0.12.2', newer), pageWith(P5_1, newer), { sketch });
    expect(using('ml5.poseNet()')).toBe(pageWith(P5_1, older));
    expect(using('ml5.poseNet(); onclick = () => ml5.handPose()')).toMatch(/uses ml5.handPose/);
  });
});

describe('change-p5', () => {
  const change = (version) => ({ kind: 'change-p5', version });

  test("takes the old p5.sound along, and drops the old files' hashes", () => {
    const page = (version, hash) =>
      ['p5.min.js', 'addons/p5.sound.js']
        .map((file) => `<script src='${CDNJS}${version}/${file}'${hash} crossorigin></script>`)
        .join('\n');
    expect(edited(change('1.11.5'), page('1.4.0', '\n  integrity="sha512-abc"'))).toBe(page('1.11.5', ''));
  });

  test('gives 2.x a p5.sound that runs on it', () => {
    expect(edited(change('2.4.0'), pageWith(P5_1, OLD_SOUND))).toBe(
      pageWith(P5_2, '/npm/p5.sound@0.4.1/dist/p5.sound.min.js'),
    );
  });

  test.each([
    ['libraries/p5.min.js', `${JSDELIVR}p5@1.11.13/lib/p5.min.js`],
    ['https://unpkg.com/p5', 'https://unpkg.com/p5@1.11.13/lib/p5.js'],
    [`${JSDELIVR}p5@latest/lib/p5.js`, `${JSDELIVR}p5@1.11.13/lib/p5.js`],
  ])('gives %s an exact version', (before, after) => {
    expect(edited(change('1.11.13'), pageWith(before))).toBe(pageWith(after));
  });

  test('declines a release that lacks a name of the sketch', () => {
    const sketch = 'function keyPressed() { curveVertex(1, 2); }';
    expect(edited(change('2.4.0'), pageWith(P5_1, 'sketch.js'), { sketch })).toMatch(
      /curveVertex, which p5 2.4.0 does not have/,
    );
  });
});

describe('name-encoding', () => {
  const name = { kind: 'name-encoding' };

  test('comes first in the head, and after the doctype', () => {
    expect(edited(name, '<html>\n  <head>\n    <title>é</title>')).toBe(
      '<html>\n  <head>\n    <meta charset="utf-8">\n    <title>é</title>',
    );
    expect(edited(name, pageWith(P5_2))).toBe(`<!doctype html>\n<meta charset="utf-8">\n${tag(P5_2)}\n`);
  });

  test('leaves the text of a page in a legacy code page as it is', () => {
    const marked = `<script src="${P5_2}" charset="utf-8"></script>${tag('sketch.js')}`;
    const [page, meta] = [tag(P5_2) + tag('sketch.js'), '<meta charset="iso-8859-1">'];
    expect(edited(name, page, { encoding: 'windows-1252' })).toBe(marked);
    expect(edited(name, meta + page)).toBe(meta + marked);
  });
});

test.each([
  `${JSDELIVR}p5@2/lib/p5.js`,
  `${JSDELIVR}p5@2.4.0/../../x.js`,
  `${JSDELIVR}--help@1.0.0/a.js`,
  'https://site/p5@2.4.0/lib/p5.js',
])('%s is not taken for a file of a package', (url) => expect(packageFileAt(url)).toBeUndefined());
