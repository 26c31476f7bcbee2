// Builds small event logs for tests.

/** Events get their `seq` from their place, and their `t` too unless they bring one. */
export function logOf(events, { id = 'd', timeOrigin = 0, url = 'http://site/' } = {}) {
  const all = [
    { type: 'document', url, timeOrigin, top: true, partial: false },
    { type: 'runtime', id: 1, api: 2, source: { url: 'http://site/p5.js' } },
    ...events.flat(),
  ].map((event, index) => ({ t: index, ...event, seq: index + 1 }));
  return { id, last: all.length, now: all.length, refused: 0, events: all };
}

export function addon(id, { file, evaluation = file?.length, inline = false, hooks = [], ...fields } = {}) {
  return [
    { type: 'addon', id, runtime: 1, via: 'registerAddon', core: false, ...fields },
    ...(file
      ? [
          {
            type: 'addon-source',
            addon: id,
            source: { url: `http://site/${file}`, line: id },
            evaluation,
            inline,
          },
        ]
      : []),
    ...hooks.map((stage, index) => ({ type: 'hook', id: id * 100 + index, addon: id, stage })),
  ];
}

export const declaring = (id, name, { before = [], after = [], hooks = ['presetup'] } = {}) =>
  addon(id, { declared: { name, before, after }, hooks });

export const batchOf = (events, after = 0) =>
  JSON.stringify({ after, last: events.at(-1)?.seq ?? after, now: 0, events });
