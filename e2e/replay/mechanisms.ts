// Chooses a few recordings that between them have every kind of event, on each major version of p5.

/** The fields that say in which way the recorder has seen something, and not what it was. */
const WAYS = ['kind', 'space', 'op', 'via', 'step', 'fate', 'state', 'runs', 'until', 'mode'];
/** Whether these are sent depends on the speed of the machine. */
const BY_CHANCE = ['own-work', 'large-file'];

/** Such as `2.x access global miss deferred`. */
export function kindsOfEvent(logs) {
  const kinds = logs.flatMap(({ events }) => {
    const api = events.find(({ type }) => type === 'runtime')?.api;
    const spans = new Map(events.flatMap(({ type, id, kind }) => (type === 'span' ? [[id, kind]] : [])));
    return events
      .filter(({ type }) => !BY_CHANCE.includes(type))
      .map((event) => {
        const ways = [spans.get(event.span), ...WAYS.map((field) => event[field])];
        const flags = Object.keys(event).filter((field) => event[field] === true);
        return [api && `${api}.x`, event.type, ...ways, ...flags].filter(Boolean).join(' ');
      });
  });
  return new Set(kinds);
}

/** Each of `candidates` has a `recording`. Each that is chosen gets `shows`: the kinds that no earlier one has. */
export function covering(candidates, isRequired) {
  const kindsOf = new Map(candidates.map((one) => [one, [...kindsOfEvent(one.recording.logs)]]));
  const covered = new Set();
  const fresh = (one) => kindsOf.get(one).filter((kind) => !covered.has(kind));
  const chosen = [];
  function choose(one) {
    chosen.push({ ...one, shows: fresh(one) });
    for (const kind of fresh(one)) covered.add(kind);
  }

  candidates.filter(isRequired).forEach(choose);
  for (;;) {
    const best = candidates.reduce((a, b) => (fresh(b).length > fresh(a).length ? b : a));
    if (!fresh(best).length) return chosen;
    choose(best);
  }
}
