import type { ReactNode } from 'react';
import type { Span } from '../../trace/model.ts';
import { CACHE_WORDS, phasesOf, timeTaken, waitedFor } from '../../trace/start-up/script-phases.ts';
import { indexOf } from '../../trace/start-up/span-index.ts';
import { formatDuration } from '../../trace/words/durations.ts';
import { formatSize } from '../../trace/words/sizes.ts';
import { sketchLabel } from '../../trace/words/wording.ts';
import { AddonLink, SourceLink } from '../parts/links.tsx';
import { StateLabel } from '../parts/state-label.tsx';
import { usePanel } from '../state/panel-context.ts';
import { CounterSteps } from './counter-steps.tsx';
import { DetailsFrame, Fact } from './details-frame.tsx';

const PROMISE_WORDS = {
  dropped: 'Nothing has awaited it.',
  taken: 'It was awaited later.',
  outrun: 'p5 1.x went on without waiting for it.',
};

const RUNS_WORDS = {
  deferred: 'After the page has been read, in the order of the tags.',
  async: 'As soon as it has arrived.',
  imported: 'As a part of the script that asks for it.',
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
  const phases = span && phasesOf(span);
  const cause = span && waitedFor(model, span);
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
      <Fact label="Took">
        {span && span.end !== null && !phases && formatDuration(timeTaken(span, model.now))}
      </Fact>
      <Fact label="Download">
        {phases &&
          detail &&
          [formatDuration(phases.download), span?.cache && CACHE_WORDS[span.cache]]
            .filter(Boolean)
            .join(', ')}
      </Fact>
      <Fact label="Size">
        {span?.size === undefined ? phases && detail && 'The browser does not tell.' : formatSize(span.size)}
      </Fact>
      <Fact label="Wait">{phases && cause && `${formatDuration(phases.wait)}, for ${cause}`}</Fact>
      <Fact label="Run">{phases && whole.runs !== 'imported' && formatDuration(phases.run)}</Fact>
      <Fact label="Runs">{whole.runs && RUNS_WORDS[whole.runs]}</Fact>
      <Fact label="Inspector">
        {span?.inspector !== undefined && `${formatDuration(span.inspector)}, left out of these times`}
      </Fact>
      <Fact label="Sketch">{sketch && sketchLabel(model, sketch)}</Fact>
    </DetailsFrame>
  );
}
