import type { ReactNode } from 'react';
import { formatDuration } from '../../trace/durations.ts';
import type { Span } from '../../trace/model.ts';
import { sketchLabel } from '../../trace/wording.ts';
import { AddonLink, SourceLink } from '../links.tsx';
import { usePanel } from '../panel-context.ts';
import { StateLabel } from '../state-label.tsx';
import { DetailsFrame, Fact } from './details-frame.tsx';

export function SpanDetails({ span }: { span: Span }): ReactNode {
  const { model } = usePanel();
  const sketch = model.sketches.find(({ id }) => id === span.sketch);
  const isLoad = span.kind === 'load';
  return (
    <DetailsFrame
      title={span.kind === 'hook' || span.kind === 'stage' ? `${span.name} ${span.kind}` : span.name}
      source={span.source}
    >
      <Fact label="State">
        <StateLabel state={span.state} />
      </Fact>
      <Fact label="Reason">{span.reason}</Fact>
      <Fact label="File">{span.detail}</Fact>
      <Fact label={isLoad ? 'Loader of' : 'Addon'}>{span.addon && <AddonLink id={span.addon} />}</Fact>
      <Fact label={isLoad ? 'Called at' : 'Source'}>
        {span.source && <SourceLink source={span.source} />}
      </Fact>
      <Fact label="Started">{`at ${formatDuration(span.start)}`}</Fact>
      <Fact label="Took">{span.end !== null && formatDuration(span.end - span.start)}</Fact>
      <Fact label="Sketch">{sketch && sketchLabel(model, sketch)}</Fact>
    </DetailsFrame>
  );
}
