/** Browser clocks step by 0.1 ms or 1 ms, so only a mean over many calls deserves `decimals: 2`. */
export function formatDuration(milliseconds: number, decimals: 1 | 2 = 1): string {
  if (milliseconds >= 999.5) return `${(milliseconds / 1000).toFixed(milliseconds >= 9995 ? 1 : 2)} s`;
  const rounded = Number(milliseconds.toFixed(milliseconds >= 10 ? decimals - 1 : decimals));
  return `${rounded} ms`;
}
