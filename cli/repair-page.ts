// `--repair`: the command line as a host of the search.
import type { SketchFiles } from '../repair/edit.ts';
import { gatherFiles, sketchDocument, type ReadFile } from '../repair/gather-files.ts';
import { hasClearlyFailed, isRerunOver } from '../repair/rerun-length.ts';
import { findRepair, needsRepair, type Repair, type Run } from '../repair/search.ts';
import { distinct } from '../trace/collections.ts';
import { examine, loadNameTable } from '../trace/examine.ts';
import { whyNoRerun } from '../trace/files/built-page.ts';
import { setAside, type IgnoreRule } from '../trace/findings/ignoring.ts';
import { firstFew, sentence } from '../trace/words/wording.ts';
import type { Disk } from './nearby-files.ts';
import type { WrittenText } from './page-listener.ts';
import type { PageRecorder } from './page-recorder.ts';
import { playWithEdits } from './play-with-edits.ts';
import { makeReadOnly } from './read-only.ts';
import type { PageRecording, RecordOptions } from './record-page.ts';
import { ServedFiles } from './served-files.ts';

export interface PageRepair extends Omit<Repair, 'run' | 'files'> {
  /** Those that were read, as they were. */
  originals?: SketchFiles;
  notes: string[];
  /** Nothing was tried, because a bundler makes the page. `declined` says so. */
  isBuilt?: boolean;
  /** For masking: a rerun may get as far as a key that the page as it was did not. */
  secrets?: string[];
}

export interface RepairOptions {
  seconds?: number;
  ignore: IgnoreRule[];
  onProgress: (status: string) => void;
  disk?: Disk;
}

const NOTHING = {
  steps: [],
  changed: [],
  runs: 0,
  remaining: [],
  learnt: [],
  tried: [],
  declined: [],
  untried: [],
  notes: [],
};

export async function repairPage(
  recorder: PageRecorder,
  url: string,
  recording: PageRecording,
  { seconds, ignore, onProgress, disk }: RepairOptions,
): Promise<PageRepair> {
  const runOf = async ({ logs, notes }: PageRecording): Promise<Run> => {
    const { model, findings } = await examine(logs);
    return { model, findings: setAside(model, findings, ignore).kept, faults: notes };
  };
  const first = await runOf(recording);
  if (!needsRepair(first)) return { ...NOTHING, state: 'not-needed' };
  const obstacle = whyNoRerun(first.model, sketchDocument(first.model)?.id);
  if (obstacle) return { ...NOTHING, state: 'none', declined: [obstacle], isBuilt: true };

  const context = await (await recorder.launch()).newContext();
  try {
    const served = new ServedFiles(context.request);
    const document = sketchDocument(first.model);
    const read: ReadFile = async (address) =>
      document?.editor ? projectText(recording, address) : served.read(address);
    const originals = await gatherFiles(first.model, read, url);
    if ('declined' in originals) return { ...NOTHING, state: 'none', declined: [originals.declined] };

    // Where a redirect has led, since the request that follows one cannot be routed.
    const start = document?.top ? document.url : url;
    const held: Set<string>[] = [];
    const secrets: string[] = [];
    const isOver: RecordOptions['isOver'] = (model, progress, asUsual) =>
      hasClearlyFailed(model, progress) ||
      ((asUsual || seconds === undefined) && isRerunOver(model, progress, first.model));
    const run = async (files: SketchFiles): Promise<Run> => {
      const substitutes = await served.prepare(originals, files);
      const errors: Error[] = [];
      const rerun = await recorder.rerun(start, { seconds, disk, isOver }, async (fresh) => {
        fresh.on('weberror', (error) => errors.push(error.error()));
        held.push(await makeReadOnly(fresh));
        await substitutes.install(fresh);
        if (document?.editor) await playWithEdits(fresh, originals, files);
      });
      const unplayed = files.filter((file) => projectText(rerun, file.url) !== file.text);
      const unasked = (document?.editor ? unplayed : substitutes.unasked()).map(
        ({ path }) => `The page did not ask for ${path}, so that edit was not run.`,
      );
      const result = await runOf(rerun);
      secrets.push(...(rerun.secrets ?? []));
      return { ...result, faults: [...rerun.notes, ...unasked, ...lateThrows(errors, files, result)] };
    };

    const repair = await findRepair({
      files: originals,
      first,
      names: await loadNameTable(),
      run,
      onProgress: ({ run: count, mostRuns, trying }) =>
        onProgress(`rerun ${count} of at most ${mostRuns}: ${trying}`),
    });
    const requests = distinct(held.flatMap((set) => [...set]));
    const notes = requests.length
      ? [`Reruns send only GET and HEAD, so they held back ${firstFew(requests, 3)}.`]
      : [];
    return { ...repair, originals, notes, secrets };
  } finally {
    await context.close();
  }
}

function projectText(
  { logs, writtenText }: PageRecording & { writtenText?: WrittenText },
  url: string,
): string | undefined {
  const preview = logs.findLast(({ editor }) => editor);
  return preview && writtenText?.(preview.id, url);
}

/** The recorder stops listening after the first frames. A timer of the sketch's may throw later. */
function lateThrows(errors: Error[], files: SketchFiles, { model }: Run): string[] {
  const isInEditor = model.documents.some(({ editor }) => editor);
  const late = errors.filter(
    ({ message, stack = '' }) =>
      (files.some(({ url }) => stack.includes(`${url}:`)) || (isInEditor && stack.includes('blob:'))) &&
      !model.throws.some(({ reason }) => reason.includes(message)),
  );
  return distinct(
    late.map(({ name, message }) => sentence(`The sketch throws once it is running. ${name}: ${message}`)),
  );
}
