import type { ReactNode } from 'react';
import type { Trial } from '../../trace/events.ts';
import { StripLine } from '../findings/strip-line.tsx';
import { usePanel } from '../state/panel-context.ts';

interface Props {
  document: string;
  run: NonNullable<Trial['run']>;
}

export function EditsBanner({ document, run: { id, steps, quiet } }: Props): ReactNode {
  const { tryOrder, repairs } = usePanel();
  const onShow = repairs?.reopener(id);
  return (
    <StripLine
      severity="info"
      className="trial"
      actions={
        <>
          {onShow && <button onClick={onShow}>Show the changes</button>}
          {tryOrder && <button onClick={() => tryOrder(document, undefined)}>Turn off</button>}
        </>
      }
    >
      <strong>{quiet ? 'A test run is on.' : 'The sketch runs with edits.'}</strong> {steps.join(' ')} Your
      files are unchanged.
    </StripLine>
  );
}
