const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];

export const median = (values) => quantile(values, 0.5);

/** The median, and the range of the middle half. */
export const spread = (values, digits = 2) =>
  `${median(values).toFixed(digits)} (${quantile(values, 0.25).toFixed(digits)}–${quantile(values, 0.75).toFixed(digits)})`;

/** Runs every measure once a round, in an order that turns, and gives each one's ratios to the first. */
export async function ratios(rounds, measures) {
  const results = measures.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (let step = 0; step < measures.length; step++) {
      const index = (round + step) % measures.length;
      results[index].push(await measures[index]());
    }
  }
  const [base, ...others] = results;
  return { base, others: others.map((values) => values.map((value, round) => value / base[round])) };
}

export async function heapOf(page) {
  const session = await page.context().newCDPSession(page);
  // The relay of `check` speaks through the console, and the browser keeps what is written there.
  await session.send('Runtime.discardConsoleEntries');
  for (let pass = 0; pass < 2; pass++) await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return usedSize;
}

export const kilobytes = (bytes) => `${bytes < 0 ? '' : '+'}${Math.round(bytes / 1000)} KB`;
