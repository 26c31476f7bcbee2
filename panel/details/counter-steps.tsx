import type { ReactNode } from 'react';
import type { CounterStep, Model } from '../../trace/model.ts';
import { indexOf } from '../../trace/start-up/span-index.ts';
import { nameSpan } from '../../trace/start-up/span-words.ts';
import { SourceLink } from '../parts/links.tsx';

const MAX_STEPS = 100;

interface Props {
  model: Model;
  steps: CounterStep[];
  /** For the steps of more than one load. */
  namesLoads: boolean;
}

export function CounterSteps({ model, steps, namesLoads }: Props): ReactNode {
  const index = indexOf(model);
  return (
    <ol className="steps">
      {steps.slice(0, MAX_STEPS).map(({ step, value, load: id, source }, position) => {
        const load = index.span(id);
        const change = { rise: `up to ${value}`, fall: `down to ${value}`, late: 'lowered too late' }[step];
        return (
          <li key={position}>
            {change}
            {!load ? ', for no load' : namesLoads && `, for ${nameSpan(index, load)}`}
            {source && (
              <>
                , at <SourceLink source={source} />
              </>
            )}
          </li>
        );
      })}
      {steps.length > MAX_STEPS && <li>and {steps.length - MAX_STEPS} more</li>}
    </ol>
  );
}
