// On a page that is already running, p5's own parts and its addons' lie in the same lists. p5's come first, so it
// is enough to know where they end in each release.

export interface CoreMarks {
  /** p5's own members of the prototype end with the last of these that is there. */
  lastMembers: string[];
  /** Matches the source of the last module that p5 registers, in releases that keep a list of them. */
  lastModule?: RegExp;
  /** Besides presetup, the stages whose first hook is p5's. */
  ownStages: string[];
}

const STRANDS = /strandsContext|strandsIf/;
const MARKS: [version: RegExp, marks: CoreMarks][] = [
  [/^(1\.|0\.|unknown)/, { lastMembers: ['shininess', 'metalness'], ownStages: [] }],
  [/^2\.[01]\./, { lastMembers: ['loadFont'], ownStages: [] }],
  [/^2\.2\./, { lastMembers: ['sampler2D'], lastModule: STRANDS, ownStages: [] }],
  [
    /^2\.3\./,
    { lastMembers: ['sampler2D', 'uniformStorage'], lastModule: STRANDS, ownStages: ['postsetup'] },
  ],
  [
    /^2\.4\./,
    {
      lastMembers: ['loadSVG'],
      lastModule: /loadSVG/,
      ownStages: ['postsetup', 'predraw', 'postdraw', 'remove'],
    },
  ],
];

/** Undefined for a release that we do not know: then nothing can be told apart, and nothing is guessed. */
export function coreMarksFor(version: string = 'unknown'): CoreMarks | undefined {
  return MARKS.find(([pattern]) => pattern.test(version))?.[1];
}
