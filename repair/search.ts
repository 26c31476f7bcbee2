// Looks for edits with which the page runs, and reports only what it has seen work.
import { distinct } from '../trace/collections.ts';
import type { Proposal } from '../trace/findings/proposal.ts';
import type { NameTable } from '../trace/names/name-table.ts';
import { candidatesFor, TIERS, type Candidate } from './candidates.ts';
import { changeFor } from './change.ts';
import { changedFiles, type ChangedFile } from './diff.ts';
import { applyEdits, type SketchFiles } from './edit.ts';
import { isBetter, isGone, judge, lossBetween, problemsIn, type Run } from './judge.ts';
import { lessonOf, probePair } from './lessons.ts';
import { apiOf, SketchPage } from './page/context.ts';
import { tagsOf } from './page/tags.ts';
import { prune } from './prune.ts';
import { MOST_ROUNDS, Reruns, type RerunOptions, type State, type Stop } from './reruns.ts';

export type { Run } from './judge.ts';
export { MOST_RUNS, MOST_SECONDS } from './reruns.ts';

/** These write the sketch for one major version of p5. */
const FOR_OWN_FILES: Proposal['kind'][] = ['add-tag', 'correct-path'];
const FOR_ONE_API: Proposal['kind'][] = [
  'preload-to-setup',
  'add-await',
  'load-into-preload',
  'load-together',
];

export interface SearchOptions<R extends Run> extends RerunOptions<R> {
  files: SketchFiles;
  /** The page as it is. */
  first: R;
  names: NameTable;
  /** False where the host may not load a script that the page did not have. */
  mayAddScripts?: boolean;
}

export interface Repair<R extends Run = Run> {
  /** `partial`: a fault has gone, and others remain. */
  state: 'verified' | 'partial' | 'none' | 'not-needed';
  /** A sentence for each edit. */
  steps: string[];
  /** All of the user's files, with the edits. */
  files: SketchFiles;
  changed: ChangedFile[];
  /** The run of `files`. It need not have been the latest. */
  run: R;
  runs: number;
  /** What is still wrong with `files`. */
  remaining: string[];
  learnt: string[];
  /** Each edit that was run and is no part of the repair, with what came of it. */
  tried: { step: string; outcome: string }[];
  /** Why an edit that a finding proposed could not be made safely. */
  declined: string[];
  /** Proposed edits that need a script which the host may not load, with the edits that lead to them. */
  untried: { steps: string[]; changed: ChangedFile[] }[];
  /** Why the search ended before it had tried everything. */
  stopped?: Stop;
}

export function findRepair<R extends Run>(options: SearchOptions<R>): Promise<Repair<R>> {
  return new Search(options).find();
}

interface Attempt<R extends Run> extends Candidate {
  on: State<R>;
}

class Search<R extends Run> {
  private readonly first: State<R>;
  private readonly reruns: Reruns<R>;
  private waiting: Attempt<R>[] = [];
  private readonly notes: Pick<Repair, 'tried' | 'declined' | 'untried'> = {
    tried: [],
    declined: [],
    untried: [],
  };
  private best: State<R>;

  constructor(private readonly options: SearchOptions<R>) {
    const { files, first: run } = options;
    this.best = this.first = { files, run, verdict: judge(run, files), steps: [] };
    this.reruns = new Reruns(options, this.first);
  }

  async find(): Promise<Repair<R>> {
    const { first, reruns, options } = this;
    if (!needsRepair(first.run)) return this.report('not-needed', first, []);
    this.expand(first);
    for (let next = this.takeNext(); next && !reruns.stopped; next = this.takeNext()) {
      const repaired = await this.attempt(next);
      if (!repaired) continue;
      const pruned = await prune(repaired, first, options.names, reruns);
      return this.report(
        'verified',
        pruned,
        pruned.steps.map((step) => lessonOf(step, options.names)),
      );
    }
    const lesson = await probePair(this.best, options.names, reruns);
    return this.report(this.best === first ? 'none' : 'partial', this.best, [lesson]);
  }

  private expand(state: State<R>): void {
    const sketch = new SketchPage(state.files, { model: state.run.model, names: this.options.names });
    const beforeRewrite = state.steps.find(({ proposal }) => FOR_ONE_API.includes(proposal.kind))?.on;
    const hasChangedP5 = state.steps.some(({ proposal }) => proposal.kind === 'change-p5');
    for (const candidate of candidatesFor(sketch, state.run.model, state.verdict)) {
      const version = candidate.proposal.kind === 'change-p5' ? candidate.proposal.version : undefined;
      if (version && hasChangedP5) continue;
      // The other major version is tried on the code as it was written for it.
      const on = version && apiOf(version) !== sketch.api ? (beforeRewrite ?? state) : state;
      if (on.steps.length < MOST_ROUNDS) this.waiting.push({ ...candidate, on });
    }
  }

  /** Within a tier, it goes on from the page that has got furthest. */
  private takeNext(): Attempt<R> | undefined {
    this.waiting.sort(
      (a, b) => TIERS.indexOf(a.tier) - TIERS.indexOf(b.tier) || b.on.steps.length - a.on.steps.length,
    );
    return this.waiting.shift();
  }

  /** Gives the page if this has repaired it. */
  private async attempt({ proposal, finding, on }: Attempt<R>): Promise<State<R> | undefined> {
    const { names, mayAddScripts = true } = this.options;
    const change = changeFor(proposal, on.files, { model: on.run.model, names });
    if ('declined' in change) {
      if (finding) this.notes.declined.push(change.declined);
      return undefined;
    }
    const files = applyEdits(on.files, change.edits);
    const steps = [...on.steps, { proposal, sentence: change.step, guessed: !finding, on }];
    if (this.reruns.has(files)) return undefined;
    if (!mayAddScripts && !FOR_OWN_FILES.includes(proposal.kind) && addsScript(on.files, files)) {
      const isNew = !this.notes.untried.some((other) => other.steps.at(-1) === change.step);
      const changed = changedFiles(this.first.files, files);
      if (finding && isNew) {
        this.notes.untried.push({ steps: steps.map(({ sentence }) => sentence), changed });
      }
      return undefined;
    }

    const result = await this.reruns.run(files, change.step);
    if (!result) return undefined;
    const failure =
      'failure' in result ? result.failure : lossBetween(on.run, result.run, proposal.kind === 'change-p5');
    if ('failure' in result || failure) {
      this.notes.tried.push({ step: change.step, outcome: failure ?? '' });
      return undefined;
    }
    const state = { ...result, steps };
    const [outcome] = state.verdict.complaints;
    if (outcome === undefined) return state;

    this.notes.tried.push({ step: change.step, outcome });
    const isAhead = isBetter(on.verdict, state.verdict);
    if (isAhead || (finding && isGone(finding, on.verdict, state.verdict))) {
      // The fault there has had another cause than the release of p5.
      if (isAhead && proposal.kind !== 'change-p5') {
        this.waiting = this.waiting.filter((other) => other.on !== on || other.tier !== 'guessed p5');
      }
      this.expand(state);
    }
    if (this.isWorthShowing(state, on, isAhead, finding?.code)) this.best = state;
    return undefined;
  }

  /** Half a repair is shown only if its edits hold whatever else is wrong, which a guess or another p5 does not. */
  private isWorthShowing(
    state: State<R>,
    on: State<R>,
    isAhead: boolean,
    mends: string | undefined,
  ): boolean {
    const { steps, verdict } = state;
    const isSound = steps.every(
      ({ guessed, proposal }) => proposal.kind !== 'change-p5' && (!guessed || proposal.kind === 'move-tag'),
    );
    if (!isSound || on !== this.best || verdict.reached < on.verdict.reached) return false;
    const hasGone = mends !== undefined && !verdict.problems.some(({ code }) => code === mends);
    return isAhead || (hasGone && steps.at(-1)?.proposal.kind !== 'move-tag');
  }

  private report(
    state: Repair['state'],
    { files, run, verdict, steps }: State<R>,
    learnt: (string | undefined)[],
  ): Repair<R> {
    const sentences = steps.map(({ sentence }) => sentence);
    const isDone = state === 'verified' || state === 'not-needed';
    return {
      state,
      steps: sentences,
      files,
      changed: changedFiles(this.first.files, files),
      run,
      runs: this.reruns.count,
      remaining: isDone ? [] : verdict.complaints,
      learnt: learnt.filter((lesson) => lesson !== undefined),
      tried: this.notes.tried.filter(({ step }) => !sentences.includes(step)),
      declined: distinct(this.notes.declined),
      untried: isDone ? [] : this.notes.untried,
      stopped: this.reruns.stopped,
    };
  }
}

/** A host can ask this before it reads any file. */
export function needsRepair(run: Run): boolean {
  return problemsIn(run).length > 0 || Boolean(run.faults?.length);
}

function addsScript([before]: SketchFiles, [after]: SketchFiles): boolean {
  const had = new Set(tagsOf(before).map(({ url }) => url));
  return tagsOf(after).some(({ url }) => !had.has(url));
}
