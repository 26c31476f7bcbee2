import type { ReactNode } from 'react';
import { distinct } from '../trace/collections.ts';
import type { Finding, Subject } from '../trace/findings/finding.ts';
import { CopyFixButton } from './copy-fix-button.tsx';
import { usePanel } from './panel-context.ts';
import { StripLine } from './strip-line.tsx';
import { TrialBanner } from './trial-banner.tsx';
import type { Verdict } from './trials.ts';

interface Props {
  findings: Finding[];
  baseline?: Verdict[];
  obstacle?: string;
  onShow: (evidence: Subject) => void;
  onReload?: () => void;
}

/** An override if one is on, what is wrong with the sketch, then what limits the recording. */
export function FindingsStrip({ findings, baseline, obstacle, onShow, onReload }: Props): ReactNode {
  const { model } = usePanel();
  const partial = model.documents.some((document) => document.partial);
  const faults = distinct(model.faults.map(({ message }) => message));

  return (
    <section className="findings" aria-label="Findings" aria-live="polite">
      {model.documents.map(
        ({ id, trial }) =>
          trial && (
            <TrialBanner key={id} document={id} trial={trial} findings={findings} baseline={baseline} />
          ),
      )}
      {obstacle && <StripLine severity="warning">{obstacle}</StripLine>}
      {findings.map((finding, index) => (
        <FindingLine key={index} finding={finding} onShow={onShow} />
      ))}
      {faults.map((message) => (
        <StripLine key={message} severity="warning">
          <strong>Inspector:</strong> {message}
        </StripLine>
      ))}
      {partial && (
        <StripLine
          severity="info"
          actions={onReload && <button onClick={onReload}>Reload and record</button>}
        >
          This sketch started before the panel opened, so timings and some names are missing. Reload, or in
          the web editor press Play, to see it all.
        </StripLine>
      )}
    </section>
  );
}

function FindingLine({ finding, onShow }: { finding: Finding } & Pick<Props, 'onShow'>): ReactNode {
  const { model, tryOrder } = usePanel();
  const { severity, message, fix, evidence, snippet, trial, addons } = finding;
  const document = model.addons.find(({ id }) => id === addons[0])?.document;
  const actions = (
    <>
      {evidence && <button onClick={() => onShow(evidence)}>Show</button>}
      {trial && document && tryOrder && (
        <button
          title="Run the sketch again in that order. No file is changed."
          onClick={() => tryOrder(document, trial)}
        >
          Try the fix
        </button>
      )}
      {snippet && <CopyFixButton snippet={snippet} />}
    </>
  );
  return (
    <StripLine severity={severity} actions={actions}>
      {message} <span className="fix">{fix}</span>
    </StripLine>
  );
}
