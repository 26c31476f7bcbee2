// The order of the stages and of the sketch's own functions, on one line.
import { memo, type ReactNode } from 'react';
import { indexById } from '../../trace/collections.ts';
import { classNames } from '../parts/class-names.ts';
import type { GraphShape } from './graph-shape.ts';
import { describeStep } from './graph-words.ts';
import { OVERLAP_SIGN } from './node-size.ts';

interface Props {
  shape: GraphShape;
  /** The boxes have letters for the stages, and this is their key. */
  lettered: boolean;
  onPick: (stage: string) => void;
}

export const LifeCycleStrip = memo(function LifeCycleStrip({ shape, lettered, onPick }: Props): ReactNode {
  const nodes = indexById(shape.nodes);
  return (
    <ol className="life-cycle" aria-label="Life cycle">
      {shape.steps.map((step) => {
        const { name, own, letter, eachFrame, overlapping } = step;
        const title = describeStep(step, nodes) + (eachFrame ? ', in every frame' : '');
        const text = name + (overlapping ? OVERLAP_SIGN : '');
        return (
          <li key={`${own} ${name}`} className={classNames('step', { 'each-frame': eachFrame })}>
            {own ? (
              <span className="chip own" title={title}>
                {text}
              </span>
            ) : (
              <button
                className={classNames('chip', { overlapping })}
                title={title}
                onClick={() => onPick(name)}
              >
                {lettered && <b>{letter} </b>}
                {text}
              </button>
            )}
          </li>
        );
      })}
    </ol>
  );
});
