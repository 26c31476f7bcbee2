// For faults that throw nothing: the user chooses the edits, and sees what they change.
import { changeFor } from '../../repair/change.ts';
import { changedFiles } from '../../repair/diff.ts';
import {
  applyEdits,
  type Change,
  type Declined,
  type SketchFile,
  type SketchFiles,
} from '../../repair/edit.ts';
import { distinct } from '../../trace/collections.ts';
import { loadNameTable } from '../../trace/examine.ts';
import { pathOf } from '../../trace/files/site-files.ts';
import type { Addon } from '../../trace/model.ts';
import { addedScripts, editsOf, keepRunning, NotDownloaded, type Experiment } from './experiment.ts';
import type { Result } from './result.ts';
import { filesToEdit, switchOff } from './switch-off.ts';

export interface Variation {
  /** The names of the addons to switch off. */
  without: string[];
  /** Another release of p5. */
  version?: string;
}

export async function compare(experiment: Experiment, { without, version }: Variation): Promise<Result> {
  const { model } = experiment.first;
  const addons = model.addons.filter(({ core, name }) => !core && without.includes(name));
  const gone = without.find((name) => !addons.some((addon) => addon.name === name));
  if (gone) return { severity: 'warning', headline: `${gone} was not there when the sketch was run again.` };

  const files = await withFilesOf(addons, experiment);
  const changes = addons.map((addon) => switchOff(addon, files, model));
  // An addon that is on the page twice gives the same edits twice.
  const edits = new Map(
    changes.filter(isChange).flatMap((change) => change.edits.map((edit) => [JSON.stringify(edit), edit])),
  );
  let edited = applyEdits(files, [...edits.values()]);
  if (version) {
    const change = changeFor({ kind: 'change-p5', version }, edited, { model, names: await loadNameTable() });
    changes.push(change);
    if (isChange(change)) edited = applyEdits(edited, change.edits);
  }
  const refusal = changes.find((change) => 'declined' in change);
  if (refusal) return { severity: 'warning', headline: refusal.declined };

  const steps = distinct(changes.filter(isChange).map(({ step }) => step));
  const untried = [editsOf(steps, changedFiles(files, edited))];
  if (!experiment.page.mayAddScripts && addedScripts(files, edited).length) {
    return {
      severity: 'info',
      headline: 'The extension cannot run this. The page runs as it is written.',
      untried,
    };
  }
  try {
    const tried = await keepRunning({ ...experiment, files }, edited, steps);
    return { severity: 'info', headline: 'The sketch now runs with these changes.', tried };
  } catch (error) {
    if (error instanceof NotDownloaded) return { severity: 'warning', headline: error.message };
    throw error;
  }
}

function isChange(change: Change | Declined): change is Change {
  return 'edits' in change;
}

/** An addon may share a file that is not the user's own, such as a bundle. */
async function withFilesOf(addons: Addon[], { files, first, runner }: Experiment): Promise<SketchFiles> {
  const urls = distinct(addons.flatMap((addon) => filesToEdit(addon, files[0], first.model)));
  const more = await Promise.all(
    urls.map(async (url): Promise<SketchFile[]> => {
      const text = files.some((file) => file.url === url) ? undefined : await runner.read(url);
      return text === undefined ? [] : [{ url, path: pathOf(url, files[0].url), text }];
    }),
  );
  return [...files, ...more.flat()];
}
