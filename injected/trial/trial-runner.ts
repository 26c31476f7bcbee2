// Starts the trial that this document was loaded for, and loads the next one.
import { askPreview, projectOutline } from '../../link/editor/ask-preview.ts';
import { readTrial, storeTrial, type StoredTrial } from '../../link/trial.ts';
import type { Trial } from '../../trace/events.ts';
import type { EventLog } from '../log/event-log.ts';
import { later } from '../page/natives.ts';
import type { Tools } from '../scripts/tools.ts';
import { EditedPage } from './edited-page.ts';
import { realAddonName } from './editor-names.ts';
import { keepQuiet } from './quiet.ts';
import { reorderScripts } from './script-order.ts';

/** The extension's recorder has no tag. */
const isServedInPage = document.currentScript !== null;

/** The playground's relay comes with the page, so it would be lost if the extension's recorder replaced that first. */
export function isLeftToPlayground(): boolean {
  return !isServedInPage && readTrial().byPlayground === true;
}

export class TrialRunner {
  private readonly stored = readTrial();
  /** In the web editor, the edits are in the files that this document was made from. */
  private readonly editedPage =
    this.stored.files && !projectOutline() ? new EditedPage(this.stored.files) : undefined;
  private leaving = false;

  get hookOrders(): string[][] {
    return this.stored.trial?.hooks.map((names) => names.map(realAddonName)) ?? [];
  }

  get hookPlaces(): Trial['places'] {
    return this.stored.trial?.places;
  }

  /** Call before anything else watches for tags. */
  start({ log, patcher }: Pick<Tools, 'log' | 'patcher'>): void {
    const { trial, dropped } = this.stored;
    if (!trial && !dropped) return;
    // Even if p5 never loads, the panel has to be able to say what became of a trial, and to end it.
    later(patcher.guarded(() => log.startSending()));
    if (!trial) {
      log.emit({ type: 'trial-dropped', run: dropped?.run, reason: String(dropped?.reason) });
      storeTrial(undefined);
      return;
    }
    log.emit({ type: 'trial', trial });
    if (trial.run?.quiet) keepQuiet(patcher);
    reorderScripts(trial.scripts, patcher, (path) =>
      this.drop(`the page no longer has a tag for ${path.replace(/[?#].*/s, '').replace(/.*\//, '')}`),
    );
    void this.editedPage?.run(patcher, (reason) => this.drop(reason));
  }

  /** Reloads this frame alone: to reload the web editor itself would lose what has not been saved. */
  rerun({ trial, files }: StoredTrial, log: EventLog, inPlayground: boolean): void {
    const byPlayground = files && (inPlayground || isServedInPage);
    const reason = storeTrial(trial && { trial, files, byPlayground });
    if (reason) log.emit({ type: 'trial-dropped', run: trial?.run?.id, reason });
    else this.reload();
  }

  isScriptOfThePage(download: PerformanceResourceTiming): boolean {
    return this.editedPage?.isScript(download) ?? download.initiatorType === 'script';
  }

  /** So that the recording knows an edited file by its own address. */
  withOwnAddresses(batch: string): string {
    return this.editedPage?.withOwnAddresses(batch) ?? batch;
  }

  private drop(reason: string): void {
    if (this.leaving) return;
    storeTrial({ dropped: { run: this.stored.trial?.run?.id, reason } });
    this.reload();
  }

  private reload(): void {
    this.leaving = true;
    if (askPreview('play') === undefined) location.reload();
  }
}
