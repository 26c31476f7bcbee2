import type { ReactNode } from 'react';
import { formatDuration } from '../../trace/durations.ts';
import type { Span } from '../../trace/model.ts';
import { indexOf } from '../../trace/start-up/span-index.ts';
import { sketchLabel } from '../../trace/wording.ts';
import { AddonLink, SourceLink } from '../links.tsx';
import { usePanel } from '../panel-context.ts';
import { StateLabel } from '../state-label.tsx';
import { CounterSteps } from './counter-steps.tsx';
import { DetailsFrame, Fact } from './details-frame.tsx';

const PROMISE_WORDS = {
  dropped: 'Nothing has awaited it.',
  taken: 'It was awaited later.',
  outrun: 'p5 1.x went on without waiting for it.',
};

export function SpanDetails({ span: whole }: { span: Span }): ReactNode {
  const { model: latest, replay, findings } = usePanel();
  const model = replay?.then ?? latest;
  const span = indexOf(model).span(whole.id);
  const { kind, name, source, detail, addon } = whole;
  const sketch = indexOf(model).sketchOf(whole);
  const isCall = kind === 'load' || kind === 'request';
  const isPreload = kind === 'stage' && name === 'preload';
  const steps = sketch?.counter.filter(({ load }) => isPreload || load === whole.id) ?? [];
  const rewrite = findings.find(({ evidence, snippet }) => snippet && evidence?.id === whole.id)?.snippet;

  return (
    <DetailsFrame
      title={kind === 'hook' || kind === 'stage' ? `${name} ${kind}` : name}
      source={source}
      rewrite={rewrite}
    >
      <Fact label="State">
        <StateLabel state={span?.state} />
      </Fact>
      <Fact label="Reason">{span?.reason}</Fact>
      <Fact label="Thrown at">{span?.thrownAt && <SourceLink source={span.thrownAt} />}</Fact>
      <Fact label="Status">{span?.status}</Fact>
      <Fact label="Promise">{span?.promise && PROMISE_WORDS[span.promise]}</Fact>
      <Fact label="File">{detail}</Fact>
      <Fact label={isCall ? 'Loader of' : 'Addon'}>{addon && <AddonLink id={addon} />}</Fact>
      <Fact label={isCall ? 'Called at' : 'Source'}>{source && <SourceLink source={source} />}</Fact>
      <Fact label="Counter">
        {steps.length > 0 && <CounterSteps model={model} steps={steps} namesLoads={isPreload} />}
      </Fact>
      <Fact label="Started">{span && `at ${formatDuration(span.start)}`}</Fact>
      <Fact label="Took">{span && span.end !== null && formatDuration(span.end - span.start)}</Fact>
      <Fact label="Sketch">{sketch && sketchLabel(model, sketch)}</Fact>
    </DetailsFrame>
  );
}
