import type { ReactNode } from 'react';
import { distinct } from '../trace/collections.ts';
import type { Finding, Severity, Subject } from '../trace/findings/finding.ts';
import { Icon } from './icon.tsx';
import { usePanel } from './panel-context.ts';

interface Props {
  findings: Finding[];
  obstacle?: string;
  onShow: (evidence: Subject) => void;
  onReload?: () => void;
}

/** What is wrong with the sketch, then what limits the recording. */
export function FindingsStrip({ findings, obstacle, onShow, onReload }: Props): ReactNode {
  const { model } = usePanel();
  const partial = model.documents.some((document) => document.partial);
  const faults = distinct(model.faults.map(({ message }) => message));

  return (
    <section className="findings" aria-label="Findings" aria-live="polite">
      {obstacle && <Line severity="warning">{obstacle}</Line>}
      {findings.map(({ severity, message, fix, evidence }, index) => (
        <Line
          key={index}
          severity={severity}
          action={evidence && <button onClick={() => onShow(evidence)}>Show</button>}
        >
          {message} <span className="fix">{fix}</span>
        </Line>
      ))}
      {faults.map((message) => (
        <Line key={message} severity="warning">
          <strong>Inspector:</strong> {message}
        </Line>
      ))}
      {partial && (
        <Line severity="info" action={onReload && <button onClick={onReload}>Reload and record</button>}>
          This sketch started before the panel opened, so timings and some names are missing. Reload, or in
          the web editor press Play, to see it all.
        </Line>
      )}
    </section>
  );
}

function Line({
  severity,
  action,
  children,
}: {
  severity: Severity;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`finding ${severity}`}>
      <span role="img" aria-label={severity}>
        <Icon name={severity} />
      </span>
      <p>{children}</p>
      {action}
    </div>
  );
}
