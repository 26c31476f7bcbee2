import { useCallback, useMemo, useState } from 'react';
import type { Model } from '../../trace/model.ts';
import { modelAt, momentsOf, type Moment } from '../../trace/start-up/replay.ts';
import type { Scope } from '../state/scope.ts';

export interface Replay {
  moments: Moment[];
  position: number;
  moment: Moment;
  /** The model as it stood then. */
  then: Model;
}

/** `start` is the first moment after the scripts. Without a position the replay ends. */
export type MoveReplay = (position: number | 'start' | undefined) => void;

export function useReplay(model: Model, { spans, sketches }: Scope): [Replay | undefined, MoveReplay] {
  // A replay belongs to one recording, and ends with it.
  const [chosen, setChosen] = useState<{ position: number | 'start'; timeOrigin: number }>();
  const wanted = chosen?.timeOrigin === model.timeOrigin ? chosen.position : undefined;
  const replaying = wanted !== undefined;
  const moments = useMemo(() => (replaying ? momentsOf(spans, sketches) : []), [replaying, spans, sketches]);

  const replay = useMemo(() => {
    const asked =
      wanted === 'start' ? moments.findIndex(({ span }) => span?.kind !== 'script') : (wanted ?? 0);
    const position = Math.max(0, Math.min(asked, moments.length - 1));
    const moment = moments[position];
    return moment && { moments, position, moment, then: modelAt(model, moments, position) };
  }, [model, moments, wanted]);

  const { timeOrigin } = model;
  const move = useCallback<MoveReplay>(
    (position) => setChosen(position === undefined ? undefined : { position, timeOrigin }),
    [timeOrigin],
  );
  return [replay, move];
}
