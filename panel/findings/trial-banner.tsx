import type { ReactNode } from 'react';
import type { Trial } from '../../trace/events.ts';
import { fileName } from '../../trace/files/file-names.ts';
import type { Finding } from '../../trace/findings/finding.ts';
import { CopyFixButton } from '../parts/copy-fix-button.tsx';
import { usePanel } from '../state/panel-context.ts';
import { missingFrom, trialSnippet, verdictsOf, type Verdict } from '../state/trials.ts';
import { StripLine } from './strip-line.tsx';

interface Props {
  document: string;
  trial: Trial;
  findings: Finding[];
  /** The findings of the page as it is written, if the panel saw that run. */
  baseline: Verdict[] | undefined;
}

export function TrialBanner({ document, trial, findings, baseline }: Props): ReactNode {
  const { model, tryOrder } = usePanel();
  const orders = [
    ...trial.hooks.map((names) => `hooks run as ${names.join(' → ')}`),
    ...(trial.scripts.length ? [`scripts run as ${trial.scripts.map(fileName).join(' → ')}`] : []),
  ];
  // Before the sketch has drawn, every finding would seem to have gone.
  const sketches = model.sketches.filter((sketch) => sketch.document === document);
  const waiting = model.spans.some((span) => span.document === document && span.state === 'pending');
  const failed = model.spans.some((span) => span.document === document && span.state === 'rejected');
  const hasRun =
    sketches.some(({ frames }) => frames > 0) ||
    (!waiting && (failed || model.spans.some(({ name }) => name === 'setup')));

  const current = verdictsOf(model, findings);
  const [gone, came] = baseline ? [missingFrom(current, baseline), missingFrom(baseline, current)] : [[], []];
  const changes = [
    gone.length > 0 && `Gone: ${gone.join('; ')}.`,
    came.length > 0 && `New: ${came.join('; ')}.`,
  ].filter(Boolean);

  return (
    <StripLine
      severity="info"
      className="trial"
      actions={
        <>
          <CopyFixButton snippet={trialSnippet(model, document, trial)} />
          {tryOrder && <button onClick={() => tryOrder(document, undefined)}>Turn off</button>}
        </>
      }
    >
      <strong>An override is on:</strong> {orders.join('; ')}. Your files are unchanged.{' '}
      {baseline && <strong>{hasRun ? changes.join(' ') || 'No finding went or came.' : 'Running…'}</strong>}
    </StripLine>
  );
}
