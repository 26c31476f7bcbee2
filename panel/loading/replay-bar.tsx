import type { ReactNode } from 'react';
import { formatDuration } from '../../trace/words/durations.ts';
import { IconButton } from '../parts/icon.tsx';
import { usePanel } from '../state/panel-context.ts';
import type { Replay } from './use-replay.ts';

export function ReplayBar({ replay: { moments, position, moment } }: { replay: Replay }): ReactNode {
  const { moveReplay } = usePanel();
  const where = `Step ${position + 1} of ${moments.length}, at ${formatDuration(moment.at)}`;
  return (
    <div className="view-bar replay-bar">
      <span className="buttons">
        <IconButton icon="back" label="Step back" onClick={() => moveReplay(position - 1)} />
        <IconButton icon="collapsed" label="Step forward" onClick={() => moveReplay(position + 1)} />
      </span>
      <input
        type="range"
        aria-label="Moment of the replay"
        aria-valuetext={where}
        autoFocus
        min={0}
        max={moments.length - 1}
        value={position}
        onChange={({ target }) => moveReplay(target.valueAsNumber)}
      />
      <span className="muted where">{where}</span>
    </div>
  );
}
