// The lessons: their words, and which files each version of a lesson runs.
import type { View } from '../../panel/shell/view-tabs.tsx';

/** A folder of the built playground that holds a p5 build, and how a lesson names it. */
export const P5_BUILDS = { 'p5-1': 'p5 1.11', 'p5-2.0': 'p5 2.0', 'p5-2': 'p5 2.4' };

export interface Version {
  label: string;
  p5: keyof typeof P5_BUILDS;
  /** In the order of their script tags. */
  scripts: Record<string, string>;
  /** What to look for in this version. */
  notice: string;
}

export interface Lesson {
  slug: string;
  title: string;
  text: string;
  view: View;
  /** The script that the editor opens on. */
  focus: string;
  needsOrderAddon?: boolean;
  versions: [Version, ...Version[]];
}

const CODE = import.meta.glob<string>('./code/*/*', { query: '?raw', import: 'default', eager: true });
const code = (path: string): string => CODE[`./code/${path}`] ?? '';

/** What every lesson's sketch can load. */
export const LESSON_FILES = Object.fromEntries(
  ['moon.svg', 'poem.txt', 'colours.json'].map((name) => [name, code(`files/${name}`)]),
);

export const LESSONS: Lesson[] = [
  {
    slug: 'together',
    title: 'One by one, or together',
    text: 'A file takes time to arrive, and await makes setup wait for it. Three awaits in a row are three waits. Promise.all asks for all the files first, and waits once.',
    view: 'Loading',
    focus: 'sketch.js',
    versions: [
      {
        label: 'One by one',
        p5: 'p5-2',
        scripts: { 'sketch.js': code('together/one-by-one.js') },
        notice: 'The green bars make a staircase: each load starts when the one before it ends.',
      },
      {
        label: 'Together',
        p5: 'p5-2',
        scripts: { 'sketch.js': code('together/together.js') },
        notice: 'The green bars start together, so three files take about as long as one.',
      },
    ],
  },
  {
    slug: 'await',
    title: 'A forgotten await',
    text: 'loadStrings does not give you the file. It gives a promise: a ticket for a file that is still on its way. await waits, and swaps the ticket for the file.',
    view: 'Loading',
    focus: 'sketch.js',
    versions: [
      {
        label: 'Without await',
        p5: 'p5-2',
        scripts: { 'sketch.js': code('await/forgotten.js') },
        notice:
          'setup ends before the file arrives, and poem stays a ticket. Add await to line 5, and run it again.',
      },
      {
        label: 'With await',
        p5: 'p5-2',
        scripts: { 'sketch.js': code('await/awaited.js') },
        notice: 'setup now lasts as long as the load, and draw gets the three lines.',
      },
    ],
  },
  {
    slug: 'preload',
    title: 'preload, or async setup',
    text: 'Both versions of p5 wait for your files before they draw. p5 1 counts the loads in preload, and starts setup when the count is back at zero. p5 2 has no preload: you await the files in setup.',
    view: 'Loading',
    focus: 'sketch.js',
    versions: [
      {
        label: 'preload',
        p5: 'p5-1',
        scripts: { 'sketch.js': code('preload/preload.js') },
        notice: 'The counter goes up for each load, and down as each file arrives. Then setup runs.',
      },
      {
        label: 'async setup',
        p5: 'p5-2',
        scripts: { 'sketch.js': code('preload/async-setup.js') },
        notice: 'The same loads now sit inside setup, and there is no counter.',
      },
      {
        label: 'Old code',
        p5: 'p5-2',
        scripts: { 'sketch.js': code('preload/preload.js') },
        notice: 'p5 2 never calls preload, so nothing loads. Choose Show to see the new way to write it.',
      },
    ],
  },
  {
    slug: 'failed',
    title: 'A load that fails',
    text: 'The file is called moon.svg, and this code asks for mooon.svg. The server answers 404, which means "no such file". What happens next is up to your code.',
    view: 'Loading',
    focus: 'sketch.js',
    versions: [
      {
        label: 'Stuck',
        p5: 'p5-1',
        scripts: { 'sketch.js': code('failed/preload.js') },
        notice: 'p5 1 waits for the file for ever. Correct the name on line 4, and run it again.',
      },
      {
        label: 'Blank',
        p5: 'p5-2',
        scripts: { 'sketch.js': code('failed/uncaught.js') },
        notice: 'The failure stops setup at the await, so draw never starts.',
      },
      {
        label: 'Caught',
        p5: 'p5-2',
        scripts: { 'sketch.js': code('failed/caught.js') },
        notice: 'The load still fails, but try and catch let the sketch carry on.',
      },
    ],
  },
  {
    slug: 'counter',
    title: 'A counter that is never lowered',
    text: 'p5 1 adds one to a counter for each load in preload, and each loader has to take its one away when it is done. This addon forgets to. Nothing fails, so the console stays empty.',
    view: 'Loading',
    focus: 'p5.poem.js',
    versions: [
      {
        label: 'Never lowered',
        p5: 'p5-1',
        scripts: { 'p5.poem.js': code('counter/forgetful.js'), 'sketch.js': code('counter/sketch.js') },
        notice:
          'The poem has arrived, yet the counter stays at 1. Remove the // on line 7, and run it again.',
      },
      {
        label: 'Lowered',
        p5: 'p5-1',
        scripts: { 'p5.poem.js': code('counter/mended.js'), 'sketch.js': code('counter/sketch.js') },
        notice: 'The counter gets back to zero, and setup starts.',
      },
    ],
  },
  {
    slug: 'order',
    title: 'Addon order, and a cycle',
    text: 'Three addons each paint one thing, and the last to run is on top. With p5.order.js an addon can ask to run before another. If the wishes go round in a circle, one has to be dropped.',
    view: 'Order',
    focus: 'addons.js',
    needsOrderAddon: true,
    versions: [
      {
        label: 'A cycle',
        p5: 'p5-2',
        scripts: { 'addons.js': code('order/cycle.js'), 'sketch.js': code('order/sketch.js') },
        notice:
          "The sky runs last, and paints over the rest. Remove before: 'sky' from line 11, and run it again.",
      },
      {
        label: 'No cycle',
        p5: 'p5-2',
        scripts: { 'addons.js': code('order/line.js'), 'sketch.js': code('order/sketch.js') },
        notice: 'The arrows make a line: sky, then sun, then cloud.',
      },
    ],
  },
  {
    slug: 'hooks',
    title: 'The same hooks on 2.0 and 2.4',
    text: 'A hook is a function that an addon asks p5 to run, here just before setup. These two each load a file. The code is the same in both versions; only p5 differs.',
    view: 'Loading',
    focus: 'addons.js',
    versions: [
      {
        label: 'In turn',
        p5: 'p5-2.0',
        scripts: { 'addons.js': code('hooks/addons.js'), 'sketch.js': code('hooks/sketch.js') },
        notice: 'p5 2.0 waits for the first purple bar to end before it starts the second.',
      },
      {
        label: 'All at once',
        p5: 'p5-2',
        scripts: { 'addons.js': code('hooks/addons.js'), 'sketch.js': code('hooks/sketch.js') },
        notice:
          'From 2.1 the hooks start together. That is faster, but poet cannot count on painter being done.',
      },
    ],
  },
];
