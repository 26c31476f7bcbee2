// The ways to break a healthy page. Each gives every such broken page, with `must`: the patterns that a finding's
// message and fix together have to match, all of them, to have named the broken thing.
import { parse } from 'acorn';
import { fileNameOf, htmlOf, NEW_P5, OLD_P5, releaseOf } from './page.ts';

const escaped = (text) => text.replace(/[^\w ]/g, '\\$&');
const word = (...choices) => new RegExp(`(?<![\\w$])(${choices.map(escaped).join('|')})(?![\\w$])`);
/** p5 itself, and not the start of `p5.sound`. */
const P5 = String.raw`\bp5(\.min)?(\.js)?(?![\w-]|\.\w)`;

const statementsOf = ({ code }) => parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body;
const STAGE = /(?<=function |\w\.)(preload|setup|draw)(?=\(\) \{| = (?!setup|draw))/g;
const hasStages = ({ code = '' }) => code.search(STAGE) >= 0;
const ownTags = ({ tags }) => tags.filter(({ role }) => role === 'code');
const withTag = (page, tag, changes) => ({
  ...page,
  tags: page.tags.map((other) => (other === tag ? { ...tag, ...changes } : other)),
});

function mentionOf(tag) {
  if (tag.role === 'p5') return new RegExp(P5);
  const others = tag.role === 'library' ? [tag.name] : tag.file ? [] : ['inline'];
  return new RegExp(word(fileNameOf(tag), ...others).source, 'i');
}

/** Its top-level names, and what it gives to p5. */
const namesDeclaredBy = ({ code }) =>
  [...code.matchAll(/^(?:class|function|const) (\w+)|^const \{ (.*) \}|fn\.(\w+) =/gm)].flatMap((match) =>
    match.slice(1).find(Boolean).split(', '),
  );

function mustForDropped(tag) {
  if (tag.role === 'p5')
    return [
      new RegExp(
        `\\b(no|without|add|not load)( a tag for)? ${P5}|${P5} (is|was|has|did) (not|never|missing)`,
        'i',
      ),
    ];
  if (tag.role === 'library') return [mentionOf(tag)];
  // Nothing on the page tells of the file any more.
  return [hasStages(tag) ? /\bsetup\b|\bno sketch\b/i : word(...namesDeclaredBy(tag))];
}

const dropTag = (page) =>
  page.tags.map((tag, index) => ({
    what: `without ${fileNameOf(tag)}`,
    page: {
      ...page,
      tags: page.tags.toSpliced(index, 1),
      inHead: page.inHead && page.inHead - (index < page.inHead),
    },
    must: mustForDropped(tag),
    isBeyondRepair: tag.role === 'code',
  }));

/** Of the pairs that are now the wrong way round, one has to be named in full. */
const swapTags = (page) =>
  page.tags.flatMap((first, from) =>
    page.tags.slice(from + 1).map((second, offset) => {
      const to = from + 1 + offset;
      const between = page.tags.slice(from + 1, to);
      const pairs = [
        [first, second],
        ...between.flatMap((tag) => [
          [first, tag],
          [tag, second],
        ]),
      ];
      const both = pairs.map((pair) => pair.map((tag) => `(?=.*${mentionOf(tag).source})`).join(''));
      return {
        what: `${fileNameOf(first)} and ${fileNameOf(second)} swapped`,
        page: { ...page, tags: page.tags.with(from, second).with(to, first) },
        must: [
          new RegExp(`^(${both.join('|')})`, 'is'),
          /\b(above|below|before|after|later|earlier|order)\b/,
        ],
      };
    }),
  );

const swapMajor = (page) =>
  page.tags
    .filter(({ role }) => role === 'p5')
    .map((tag) => {
      const release = releaseOf(tag).startsWith('1.') ? NEW_P5 : OLD_P5;
      return {
        what: `on p5 ${release}`,
        page: withTag(page, tag, { build: tag.build.replace(releaseOf(tag), release) }),
        must: [/\bp5(\.js)? [12]\b|\b[12]\.x\b/],
      };
    });

const MISSPELLINGS = {
  preload: ['preLoad', 'prelaod'],
  setup: ['setUp', 'Setup', 'steup'],
  draw: ['Draw', 'darw'],
};

const misspellStage = (page) =>
  ownTags(page).flatMap((tag) =>
    [...tag.code.matchAll(STAGE)].flatMap(({ 0: stage, index }) =>
      MISSPELLINGS[stage].map((wrong) => ({
        what: `${wrong} for ${stage}`,
        page: withTag(page, tag, {
          code: tag.code.slice(0, index) + wrong + tag.code.slice(index + stage.length),
        }),
        must: [word(wrong), word(stage)],
      })),
    ),
  );

/** A statement `name(…)` or `x = name(…)` of a global sketch's preload or setup goes above that function. */
const moveCall = (page) =>
  ownTags(page).flatMap((tag) =>
    statementsOf(tag)
      .filter(({ type, id }) => type === 'FunctionDeclaration' && ['preload', 'setup'].includes(id.name))
      .flatMap((stage) =>
        stage.body.body.flatMap(({ expression, start, end }) => {
          const { type, callee } = expression?.right ?? expression ?? {};
          if (type !== 'CallExpression' || callee.type !== 'Identifier') return [];
          const { code } = tag;
          const rest = code.slice(stage.start, start).trimEnd() + code.slice(end);
          return {
            what: `${callee.name} at the top level`,
            page: withTag(page, tag, {
              code: `${code.slice(0, stage.start)}${code.slice(start, end)}\n\n${rest}`,
            }),
            must: [word(callee.name), word('setup', 'preload')],
          };
        }),
      ),
  );

const makeModule = (page) =>
  ownTags(page)
    .filter((tag) => hasStages(tag) && !tag.module)
    .map((tag) => ({
      what: `${fileNameOf(tag)} as a module`,
      page: withTag(page, tag, { module: true }),
      must: [/\bmodule\b/, mentionOf(tag)],
    }));

const THROWS = [
  "throw new Error('not finished');",
  "throw 'to do';",
  "document.getElementById('score').textContent = 0;",
  "JSON.parse('{ level: 1 }');",
];

/** As the first or the last statement of a script. */
const throwInScript = (page) =>
  ownTags(page).flatMap((tag) =>
    THROWS.flatMap((statement) =>
      Object.entries({ start: `${statement}\n${tag.code}`, end: `${tag.code}\n${statement}` }).map(
        ([where, code]) => {
          const broken = withTag(page, tag, { code });
          const line = (tag.file ? code : htmlOf(broken)).split('\n').indexOf(statement) + 1;
          return {
            what: `${statement} at the ${where} of ${fileNameOf(tag)}`,
            page: broken,
            must: [mentionOf(tag), new RegExp(`(:|\\bline )${line}\\b`, 'i')],
            isBeyondRepair: true,
          };
        },
      ),
    ),
  );

/** A break with `isBeyondRepair` can be undone only by deleting code or by knowing of a file that has no tag. */
export const BREAKS = {
  'drop a tag': dropTag,
  'swap two tags': swapTags,
  "swap p5's major version": swapMajor,
  'misspell a stage': misspellStage,
  'move a call to the top level': moveCall,
  'make the sketch a module': makeModule,
  'throw in a script': throwInScript,
};
