import type { AddonMember, Model } from '../model.ts';
import { firstFew } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

const CAMEL_CASE = /^[_$]*[a-z][a-zA-Z\d]*$/;
const PASCAL_CASE = /^[_$]*[A-Z][a-zA-Z\d]*$/;
const CONSTANT_CASE = /^_*[A-Z][A-Z\d_]*$/;

const nameOf = ({ path }: AddonMember): string => path.slice(path.lastIndexOf('.') + 1);

/** The conventions in p5's guide to making a library. Private names are their author's own affair. */
const CONVENTIONS: { isBroken: (member: AddonMember) => boolean; problem: string; fix: string }[] = [
  {
    isBroken: (member) =>
      member.kind === 'function'
        ? // A constructor without methods looks like any other function.
          !CAMEL_CASE.test(nameOf(member)) &&
          !(PASCAL_CASE.test(nameOf(member)) && /^p5\.\w+$/.test(member.path))
        : member.kind === 'value' &&
          ![CAMEL_CASE, PASCAL_CASE, CONSTANT_CASE].some((form) => form.test(nameOf(member))),
    problem: 'not in camelCase',
    fix: 'Write members like loadRows.',
  },
  {
    isBroken: (member) => member.kind === 'class' && !PASCAL_CASE.test(nameOf(member)),
    problem: 'a class that is not in PascalCase',
    fix: 'Write classes like RowTable.',
  },
  {
    // p5's own renderers set the pattern for an addon's.
    isBroken: ({ kind, path }) => kind === 'class' && /^p5\.(?!Renderer)\w+$/.test(path),
    problem: "a class in p5's own namespace",
    fix: 'Keep p5.Name for the classes of p5 itself, and put yours on the prototype or under your own name.',
  },
];

export const rule: RankedRule = { rank: 650, find: naming };

export function naming({ addons }: Model): Finding[] {
  return addons.flatMap(({ id, name, core, adds }): Finding[] => {
    const members = core
      ? []
      : adds.filter(({ path, on }) => on !== 'window' && !/(^|\.)_|^p5\.renderers\./.test(path));
    const broken = CONVENTIONS.map((convention) => ({
      ...convention,
      paths: members.filter(convention.isBroken).map(({ path }) => path),
    })).filter(({ paths }) => paths.length);
    if (!broken.length) return [];
    const list = broken.map(({ problem, paths }) => `${firstFew(paths, 3)} (${problem})`);
    return [
      {
        code: 'naming',
        severity: 'info',
        addons: [id],
        message: `${name} departs from p5's naming conventions: ${list.join('; ')}.`,
        fix: `This is for the addon's author, and changes nothing in a sketch. ${broken.map(({ fix }) => fix).join(' ')}`,
        evidence: { kind: 'addon', id },
      },
    ];
  });
}
