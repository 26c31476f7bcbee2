import type { ReactNode } from 'react';
import type { EdgeStyle } from './edge-look.ts';
import type { GraphShape } from './graph-shape.ts';
import { OVERLAP_SIGN } from './node-size.ts';
import { EdgeLine } from './order-edge.tsx';

const SAMPLE = [
  { x: 0, y: 6 },
  { x: 30, y: 6 },
];
const ENTRIES: [words: string, meaning: string, style: Omit<EdgeStyle, 'inCycle'>][] = [
  ['uses', 'Its code has a name that the other has made', { kind: 'uses', state: 'held' }],
  ['came next', 'The next addon in the chosen stage', { kind: 'ran', state: 'held' }],
  ['declared before', 'Asked for with before, after or orderAddons', { kind: 'declared', state: 'held' }],
  [
    'seen to be read by',
    'The second addon was seen to use what the first provides',
    { kind: 'observed', state: 'held' },
  ],
  [
    'overridden by',
    'The second addon replaces or wraps a member of the first',
    { kind: 'override', state: 'held' },
  ],
  ['✕ violated', 'The second addon did its part too early', { kind: 'declared', state: 'violated' }],
  ['dropped', 'Left out, because it would close a cycle', { kind: 'declared', state: 'dropped' }],
];

/** Explains the arrows that are in the graph. */
export function Legend({
  shape: { edges, steps },
  children,
}: {
  shape: GraphShape;
  children: ReactNode;
}): ReactNode {
  const used = ENTRIES.filter(([, , style]) =>
    edges.some(({ kind, state }) => state === style.state && (state !== 'held' || kind === style.kind)),
  );
  return (
    <div className="legend" role="group" aria-label="Legend">
      {used.map(([words, meaning, style]) => (
        <span key={words} title={meaning}>
          <svg width="32" height="12" aria-hidden="true">
            <EdgeLine style={{ ...style, inCycle: false }} points={SAMPLE} />
          </svg>
          {words}
        </span>
      ))}
      {steps.some(({ own }) => !own) && (
        <span title="A hook's number is its turn in its stage">1, 2: turns</span>
      )}
      {steps.some(({ overlapping }) => overlapping) && (
        <span title="One began while the other was still waiting">{OVERLAP_SIGN} overlap</span>
      )}
      {children}
    </div>
  );
}
