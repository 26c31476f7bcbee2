import type { ReactNode } from 'react';

const WIDTH = 120;
const HEIGHT = 16;
const INSET = 1.5;

/** `top` is the value at the upper edge. Rows share it, so that their heights compare. */
export function Sparkline({
  values,
  top,
  label,
}: {
  values: number[];
  top: number;
  label: string;
}): ReactNode {
  const drawn = values.length === 1 ? [...values, ...values] : values;
  const points = drawn
    .map(
      (value, index) =>
        `${(index * WIDTH) / (drawn.length - 1)},${HEIGHT - INSET - (value / top) * (HEIGHT - 2 * INSET)}`,
    )
    .join(' ');
  return (
    <svg
      className="sparkline"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      preserveAspectRatio="none"
      role="img"
      aria-label={label}
    >
      <polygon points={`0,${HEIGHT} ${points} ${WIDTH},${HEIGHT}`} />
      <polyline points={points} />
    </svg>
  );
}
