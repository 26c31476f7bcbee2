import { useLayoutEffect, useRef, type ReactNode } from 'react';
import type { IgnoreRule } from '../../trace/findings/ignoring.ts';
import { Dialog } from '../parts/dialog.tsx';
import { CompareForm } from './compare-form.tsx';
import type { Variation } from './compare.ts';
import { ResultView } from './result-view.tsx';
import type { Progress } from './result.ts';
import type { Repairs, RepairStep } from './use-repair.ts';
import './repair.css';

const TITLES = { fix: 'Find a fix', compare: 'Compare' };

interface Props {
  shown: RepairStep;
  repairs: Repairs;
  mutes: IgnoreRule[];
  mayAddScripts: boolean;
}

export function RepairDialog({ shown, repairs, mutes, mayAddScripts }: Props): ReactNode {
  const { close } = repairs;
  const start = (variation?: Variation): void => {
    if (shown.step === 'asking') repairs.start({ document: shown.document, mutes }, variation);
  };
  const content = useRef<HTMLDivElement>(null);
  // Each step replaces the button that had the focus. The delay lets the dialog open first.
  useLayoutEffect(
    () => queueMicrotask(() => content.current?.querySelector<HTMLElement>('[data-focus]')?.focus()),
    [shown.step],
  );

  return (
    <Dialog title={TITLES[shown.purpose]} className={`repair ${shown.step}`} onClose={close}>
      <div ref={content} className="step">
        {shown.step === 'asking' &&
          (shown.purpose === 'fix' ? (
            <Warning onStart={() => start()} onCancel={close} />
          ) : (
            <CompareForm document={shown.document} mayAddScripts={mayAddScripts} onStart={start} />
          ))}
        {shown.step === 'running' && <Running progress={shown.progress} onCancel={close} />}
        {shown.step === 'ended' && <ResultView result={shown.result} onClose={close} />}
      </div>
    </Dialog>
  );
}

function Warning({ onStart, onCancel }: { onStart: () => void; onCancel: () => void }): ReactNode {
  return (
    <>
      <div className="body">
        <p>
          <strong>Your sketch will be run several times,</strong> each time with a small edit, until one
          works. What it has drawn so far is lost. Your files are not changed.
        </p>
        <p className="muted">
          During the search it can load files and play sound, but its uploads, downloads and pop-ups are held
          back.
        </p>
      </div>
      <footer>
        <button onClick={onCancel}>Cancel</button>
        <button className="primary" data-focus onClick={onStart}>
          Start the search
        </button>
      </footer>
    </>
  );
}

function Running({
  progress: { text, count },
  onCancel,
}: {
  progress: Progress;
  onCancel: () => void;
}): ReactNode {
  return (
    <>
      <div className="body">
        <progress aria-label="Runs" value={count?.[0]} max={count?.[1]} />
        <p role="status">
          {count && <strong>{`Run ${count[0]} of at most ${count[1]}: `}</strong>}
          {text}
        </p>
      </div>
      <footer>
        <button data-focus onClick={onCancel}>
          Cancel
        </button>
      </footer>
    </>
  );
}
