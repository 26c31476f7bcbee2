// The steps of the dialog: asking, running, and the result.
import { useMemo, useRef, useState } from 'react';
import { whyNoRerun } from '../../trace/files/built-page.ts';
import type { Variation } from './compare.ts';
import type { Setting } from './experiment.ts';
import type { LivePage } from './live-page.ts';
import type { Progress, Result } from './result.ts';

type Purpose = 'fix' | 'compare';

export type RepairStep = { purpose: Purpose } & (
  | { step: 'asking'; document: string }
  | { step: 'running'; progress: Progress }
  | { step: 'ended'; result: Result }
);

type Subject = Pick<Setting, 'document' | 'mutes'>;

export interface Repairs {
  ask: (purpose: Purpose, document: string) => void;
  /** Without a variation, it searches for a fix. */
  start: (subject: Subject, variation?: Variation) => void;
  /** Also cancels what is running. */
  close: () => void;
  /** How to see the result again for which a trial was left running, if the panel still has it. */
  reopener: (run: string) => (() => void) | undefined;
}

/** There is no step while the dialog is closed. */
export function useRepair(page: LivePage): [RepairStep | undefined, Repairs] {
  const [shown, show] = useState<RepairStep>();
  const [last, setLast] = useState<RepairStep & { step: 'ended' }>();
  const cancel = useRef<AbortController>(undefined);

  const repairs = useMemo((): Repairs => {
    const run = async (subject: Subject, variation?: Variation): Promise<void> => {
      const purpose: Purpose = variation ? 'compare' : 'fix';
      const { signal } = (cancel.current = new AbortController());
      const onProgress = (progress: Progress): void => {
        if (!signal.aborted) show({ purpose, step: 'running', progress });
      };
      onProgress({ text: 'Getting ready.' });
      const result = await import('./run-experiment.ts')
        .then(({ runExperiment }) => runExperiment({ ...subject, page, signal, onProgress }, variation))
        .catch((error: unknown): Result => ({
          severity: 'warning',
          headline: `The inspector hit a problem, and has stopped. ${String(error)}`,
        }));
      if (signal.aborted) return;
      const ended = { purpose, step: 'ended' as const, result };
      show(ended);
      setLast(ended);
    };
    return {
      ask: (purpose, document) => {
        const headline = whyNoRerun(page.model(), document);
        if (headline) show({ purpose, step: 'ended', result: { severity: 'warning', headline } });
        else show({ purpose, step: 'asking', document });
      },
      start: (subject, variation) => void run(subject, variation),
      close: () => {
        cancel.current?.abort();
        show(undefined);
      },
      reopener: (id) => (last?.result.tried?.run === id ? () => show(last) : undefined),
    };
  }, [page, last]);
  return [shown, repairs];
}
