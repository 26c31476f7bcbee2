// A preload, setup or draw that the user has written, and that p5 cannot find.
import { distance } from 'fastest-levenshtein';
import { filesOf, lineIn, type PageFile } from '../files/page-files.ts';
import type { Declaration } from '../log/file-facts.ts';
import type { Model, PageDocument } from '../model.ts';
import { hasNoSketch } from '../start-up/start-up.ts';
import { explainedBy, type Finding, type RankedRule, type Severity } from './finding.ts';

const STAGES = ['setup', 'draw', 'preload'];

type Account = Pick<Finding, 'message' | 'fix' | 'proposals'>;

export const rule: RankedRule = { rank: 350, find: stageUnseen };

export function stageUnseen(model: Model, earlier: readonly Finding[]): Finding[] {
  return model.documents.flatMap((document): Finding[] => {
    const sketches = model.sketches.filter((sketch) => sketch.document === document.id);
    const files = filesOf(model, document.id).filter(({ role }) => role === 'own');
    const explained = explainedBy(earlier);
    // Until p5 has started on each sketch, there is no telling what it will find.
    if (sketches.length ? sketches.some(({ mode }) => !mode) : !hasNoSketch(model, document)) return [];
    if (document.partial || files.some(({ script }) => script && explained.has(script.id))) return [];

    const absent = STAGES.filter((stage) => !sketches.some(({ functions }) => functions.includes(stage)));
    const isGlobal = sketches.length ? sketches.some(({ mode }) => mode === 'global') : !makesASketch(files);
    const hidden = isGlobal ? outOfSight(files, absent) : undefined;
    const accounts = hidden ? [hidden] : absent.flatMap((stage) => misspelt(files, stage) ?? []);
    const twice = isGlobal ? STAGES.flatMap((stage) => replaced(files, stage) ?? []) : [];
    return [
      ...accounts.map((account) => toFinding(document, sketches.length ? 'warning' : 'error', account)),
      // Sketches are often kept like this on purpose, so it is a fault only if something comes of it.
      ...twice.map((account) => toFinding(document, 'info', account)),
    ];
  });
}

function toFinding({ id }: PageDocument, severity: Severity, account: Account): Finding {
  return {
    code: 'stage-unseen',
    severity,
    addons: [],
    ...account,
    withholds: { document: id, data: true, start: true },
  };
}

/** Its code says `new p5`, whether or not that line has run. */
export function makesASketch(files: PageFile[]): boolean {
  return files.some(({ facts }) => facts?.uses.some(({ name, called }) => name === 'p5' && called));
}

/** A function that the sketch calls or passes on by itself is no stage. */
function isIdle(files: PageFile[], { name, unused }: Pick<Declaration, 'name' | 'unused'>): boolean {
  return Boolean(unused) && !files.some(({ facts }) => facts?.uses.some((use) => use.name === name));
}

function outOfSight(files: PageFile[], absent: string[]): Account | undefined {
  const hidden = files.flatMap((file) =>
    (file.facts?.declarations ?? []).flatMap((made) => {
      const isHidden = made.scope !== 'global' || made.keyword === 'const' || made.keyword === 'let';
      return absent.includes(made.name) && made.isFunction && isHidden && made.unused
        ? [{ file, ...made }]
        : [];
    }),
  );
  const first = hidden.find(({ name }) => name === 'setup') ?? hidden[0];
  if (!first) return undefined;
  const { file, line, name, scope, keyword, within } = first;
  const names = [...new Set(hidden.map((made) => made.name))];
  const reason =
    scope === 'module'
      ? `${file.script ? file.name : 'its script'} is a module, whose functions are not global`
      : scope === 'global'
        ? `${keyword} does not put a function on the window, where p5 looks`
        : `${name} is inside ${within || 'another function or block'}, and p5 looks only at the top level`;
  const fix =
    scope === 'module'
      ? `Write ${names.map((stage) => `window.${stage} = ${stage};`).join(' ')} in that module, and the same for event functions such as mousePressed.`
      : scope === 'global'
        ? `Write window.${name} = ${name}; below it, or write it as function ${name}() { … }.`
        : `Move it out to the top level: a closing brace may be in the wrong place. If it is meant to be there, write window.${name} = ${name}; below it.`;
  return {
    message: `p5 cannot see ${names.join(' and ')} (${lineIn(file, line)}), so ${names.length > 1 ? 'they never run' : 'it never runs'}: ${reason}.`,
    fix,
    proposals: [{ kind: 'expose-stages', url: file.url, line }],
  };
}

function replaced(files: PageFile[], stage: string): Account | undefined {
  const places = files.flatMap((file) =>
    (file.facts?.declarations ?? []).flatMap(({ name, scope, keyword, line }) =>
      name === stage && scope === 'global' && keyword === 'function' ? lineIn(file, line) : [],
    ),
  );
  if (places.length < 2) return undefined;
  return {
    message: `There is a ${stage} function at ${places.join(' and at ')}. Each replaces the one before it, so only one runs.`,
    fix: `Put their lines together in one ${stage}.`,
  };
}

function misspelt(files: PageFile[], stage: string): Account | undefined {
  for (const file of files) {
    const { declarations = [], assignments = [] } = file.facts ?? {};
    const isSketchs = (owner: string | undefined): boolean =>
      owner === 'window' ||
      (owner !== 'this' &&
        assignments.some(({ name, of }) => owner && of === owner && STAGES.includes(name)));
    const made = [
      ...declarations.filter(({ isFunction, scope }) => isFunction && scope !== 'local'),
      ...assignments.flatMap((member) =>
        member.isFunction && isSketchs(member.of) ? { ...member, unused: true } : [],
      ),
    ].find((candidate) => isSlipFor(stage, candidate.name) && isIdle(files, candidate));
    if (!made) continue;
    return {
      message: `p5 never calls ${made.name} (${lineIn(file, made.line)}), because it looks for a function named exactly ${stage}.`,
      fix: `Write ${stage} in place of ${made.name}.`,
      proposals: [{ kind: 'rename-stage', url: file.url, line: made.line, from: made.name, to: stage }],
    };
  }
  return undefined;
}

/** Not `draw2` or `_draw`, which are put aside on purpose, nor other words such as `drag` and `reload`. */
function isSlipFor(stage: string, name: string): boolean {
  const plain = name.toLowerCase().replace(/(?<=.)_(?=.)/g, '');
  if (name === stage || plain === stage) return name !== stage;
  if (/[^a-z]/.test(plain) || plain[0] !== stage[0] || /.[A-Z]$/.test(name)) return false;
  const isShuffled = [...plain].sort().join() === [...stage].sort().join();
  return isShuffled || (distance(plain, stage) === 1 && (stage !== 'draw' || plain.length !== stage.length));
}
