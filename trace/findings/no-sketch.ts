import { filesOf, lineIn, type PageFile } from '../files/page-files.ts';
import type { Model, PageDocument } from '../model.ts';
import { hasNoSketch } from '../start-up/start-up.ts';
import type { Finding, RankedRule } from './finding.ts';
import { makesASketch } from './stage-unseen.ts';

type Account = Pick<Finding, 'message' | 'fix' | 'severity'>;

const NO_SKETCH = 'p5 has loaded, and no sketch has started';

export const rule: RankedRule = { rank: 515, find: noSketch };

export function noSketch(model: Model, earlier: readonly Finding[]): Finding[] {
  return model.documents.flatMap((document): Finding[] => {
    const isExplained = earlier.some(
      ({ severity, withholds }) =>
        severity === 'error' && withholds?.document === document.id && (withholds.start || withholds.file),
    );
    if (!hasNoSketch(model, document) || isExplained) return [];
    const account = accountFor(document, filesOf(model, document.id));
    // A gallery's own page may load p5 and leave the sketches to its frames.
    const severity = model.sketches.length ? 'info' : account.severity;
    return [{ code: 'no-sketch', addons: [], ...account, severity }];
  });
}

function accountFor(document: PageDocument, files: PageFile[]): Account {
  const own = files.filter(({ role }) => role === 'own');
  const error = (why: string, fix: string): Account => ({
    severity: 'error',
    message: `${NO_SKETCH}: ${why}.`,
    fix,
  });

  for (const file of own) {
    const [tag] = file.facts?.idleTags ?? [];
    if (tag) {
      return error(
        `browsers do not run a script with type="${tag.type}" (${lineIn(file, tag.line)})`,
        'Take the type off that tag.',
      );
    }
  }
  if (makesASketch(own)) {
    return {
      severity: 'info',
      message: `${NO_SKETCH} yet. The page's code says new p5, and that line has not run.`,
      fix: 'If the sketch should have started by now, check what is meant to run that line.',
    };
  }
  const sketchFile = files.find(({ url }) => url === document.sketchFile);
  if (sketchFile) {
    return error(
      `${sketchFile.name} defined setup or draw only after p5 had looked for them`,
      'Load it with a plain script tag, or write new p5() at its end.',
    );
  }
  for (const file of own) {
    const stage = file.facts?.assignments.find(
      ({ name, of, isFunction }) => /^(setup|draw)$/.test(name) && of && isFunction,
    );
    if (!stage) continue;
    return /^(window|globalThis|self)$/.test(stage.of ?? '')
      ? error(
          `${stage.name} (${lineIn(file, stage.line)}) was not there yet when p5 looked for it`,
          'Write new p5() after that function.',
        )
      : error(
          `${lineIn(file, stage.line)} is part of a sketch in instance mode, and nothing passes it to p5`,
          `Write new p5(${stage.within || 'sketch'}) after that function.`,
        );
  }
  // A map lists only the files of which something is left.
  const isAllMapped = files.every(({ role, built }) => role !== 'bundle' || built);
  if (files.some(({ built }) => built === 'script') && isAllMapped && !own.some(({ script }) => script)) {
    return error(
      'the build has none of your code in it, since a bundler drops the functions of a module that nothing uses',
      'Write window.setup = setup; window.draw = draw; in that module, and the same for event functions such as mousePressed. In instance mode, write new p5(sketch).',
    );
  }
  // A bundle may make one at a click, and a page may want p5 only for its vectors.
  const mayHoldASketch = ({ role, facts, script, addon, library, name }: PageFile): boolean =>
    role === 'own'
      ? !facts || Boolean(facts.skimmed) || facts.uses.some(({ of }) => of === 'p5')
      : role === 'library'
        ? Boolean(script?.module) && !addon && !library
        : !/^p5/i.test(name);
  if (files.some(mayHoldASketch)) {
    return {
      severity: 'info',
      message: `${NO_SKETCH}. The inspector cannot tell whether the page is meant to make one.`,
      fix: 'p5 starts a sketch when it finds a global setup or draw, or when code says new p5(…). The functions of a module or a bundle are not global.',
    };
  }
  return error(
    'none of the scripts that this page loads has a setup or draw function',
    "Add a script tag for the sketch's file, below p5's.",
  );
}
