import { parse } from 'acorn';
import { describe, expect, it } from 'vitest';
import { brokenPages, judge, SHAPES } from './broken-pages.ts';
import { filesOf } from './page.ts';

const titles = (seed) => brokenPages(seed).flatMap((queue) => queue.map(({ title }) => title));

describe('the breaks of the accuracy measurement', () => {
  it('change each page, and leave its scripts well formed', () => {
    for (const { page, shape, title } of brokenPages(1).flat()) {
      expect(filesOf(page), title).not.toEqual(filesOf(shape));
      for (const { code = '' } of page.tags) parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
    }
  });

  it('reach every shape, in an order that the seed fixes', () => {
    expect(
      new Set(
        brokenPages(1)
          .flat()
          .map(({ shape }) => shape),
      ).size,
    ).toBe(SHAPES.length);
    expect(titles(1)).toEqual(titles(1));
    expect(titles(2)).not.toEqual(titles(1));
  });

  it.each([
    ['old p5.sound: drop a tag: without p5.min.js', 'This page does not load p5.', 'p5.sound is not loaded.'],
    [
      'old p5.sound: drop a tag: without p5.sound',
      'loadSound is from p5.sound.',
      'loadSound is not defined.',
    ],
    ['class in its own file: drop a tag: without particle.js', 'Nothing defines Particle.', 'setup threw.'],
    [
      'matter.min.js and crate.js swapped',
      'Put matter.min.js above crate.js.',
      'Matter is not defined in crate.js.',
    ],
    [
      'p5.min.js and p5.sound.min.js swapped',
      'Put p5.sound below p5.',
      'p5.sound.min.js ran before the sketch.',
    ],
    ["preload: swap p5's major", 'p5 2.4.0 does not call preload.', 'photo is undefined at sketch.js:2.'],
    ['bouncing ball: misspell a stage: setUp', 'Write setup for setUp.', 'There is no setup.'],
    ['random at the top level', 'Move random into setup.', 'Check the spelling of random.'],
    ['bouncing ball: make the sketch a module', 'sketch.js is a module.', 'sketch.js has no setup.'],
    [
      "inline ball: throw in a script: throw 'to do'; at the start",
      'It threw (index.html:12).',
      'It threw (index.html:120).',
    ],
  ])('judge "%s"', (title, right, wrong) => {
    const [broken] = brokenPages(1, title).flat();
    const finding = (severity, message) => ({ severity, message, fix: '' });
    expect(judge(broken, [finding('info', wrong), finding('warning', right)]).isNamed).toBe(true);
    expect(judge(broken, [finding('error', wrong), finding('error', right)]).isNamed).toBe(false);
    expect(judge(broken, [finding('info', right)]).isNamed).toBe(false);
  });
});
