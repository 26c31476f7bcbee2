// How much of any period went to the inspector's own work.

export interface Stretch {
  start: number;
  end: number;
  /** How much of it was ours. */
  busy: number;
}

/** In order and apart, each with the total of those before it. */
export type OwnWork = (Stretch & { before: number })[];

/** The page reports them, so they are cut to what is possible. */
export function ownWorkFrom(stretches: Stretch[]): OwnWork {
  const work: OwnWork = [];
  let [reached, total] = [0, 0];
  for (const stretch of stretches.toSorted((a, b) => a.start - b.start)) {
    const start = Math.max(stretch.start, reached);
    if (stretch.end <= start) continue;
    const busy = Math.min(stretch.busy, stretch.end - start);
    work.push({ start, end: stretch.end, busy, before: total });
    [reached, total] = [stretch.end, total + busy];
  }
  return work;
}

export function ownWorkIn(work: OwnWork | undefined, from: number, to: number): number {
  if (!work || to <= from) return 0;
  return Math.max(0, Math.min(to - from, totalAt(work, to) - totalAt(work, from)));
}

function totalAt(work: OwnWork, time: number): number {
  let [low, high] = [0, work.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((work[middle]?.start ?? 0) < time) low = middle + 1;
    else high = middle;
  }
  const last = work[low - 1];
  return last ? last.before + last.busy * Math.min(1, (time - last.start) / (last.end - last.start)) : 0;
}
