// Takes the editor's own scripts out of a log, with all that they did.
import type { EventOf, TraceEvent } from '../../../trace/events.ts';
import { ACCESSIBLE_MEMBER, PRELUDE_GLOBALS, PREVIEW_SCRIPT } from './editor-scripts.ts';

const LINKS = ['addon', 'hook', 'span', 'listener'] as const;
const INTRODUCTIONS = ['addon', 'hook', 'span', 'listener', 'decorator'];

type Links = Partial<Record<(typeof LINKS)[number] | 'id' | 'parent', number>>;

export interface Remainder {
  events: TraceEvent[];
  /** What the script for accessible output has thrown. */
  accessibleError?: string;
}

export function withoutEditor(events: readonly TraceEvent[], pageHasAccessibleScript: boolean): Remainder {
  const gone = new Set<number | undefined>();
  let hasAccessibleScript = pageHasAccessibleScript;
  for (const event of events) {
    if (event.type === 'members' && event.adds.some(({ path }) => path === ACCESSIBLE_MEMBER)) {
      gone.add(event.addon);
      hasAccessibleScript = true;
    } else if (event.type === 'addon-source' && PREVIEW_SCRIPT.test(event.source.url)) gone.add(event.addon);
    else if (event.type === 'span' && PREVIEW_SCRIPT.test(event.source?.url ?? '')) gone.add(event.id);
  }

  // An inline script is known by its place alone: one is the first, and one stands just above the preview script.
  const scripts = events.flatMap((event) => (event.type === 'span' && event.kind === 'script' ? event : []));
  const accessible = hasAccessibleScript
    ? scripts[scripts.findIndex(({ id }) => gone.has(id)) - 1]
    : undefined;
  for (const script of [scripts[0], accessible]) if (script && !script.detail) gone.add(script.id);
  gone.delete(undefined);
  const end = events.find(
    (event): event is EventOf<'span-end'> => event.type === 'span-end' && event.span === accessible?.id,
  );

  const kept = events.filter((event) => {
    if (event.type === 'globals') {
      return !PREVIEW_SCRIPT.test(event.url) && !event.names.every((name) => PRELUDE_GLOBALS.includes(name));
    }
    if (event.type === 'thrown') {
      const isTheirs = event.stack?.length && event.stack.every(({ url }) => PREVIEW_SCRIPT.test(url));
      return !isTheirs && (end?.error === undefined || event.error !== end.error);
    }
    const links = event as Links;
    const introduces = INTRODUCTIONS.includes(event.type);
    const isTheirs =
      LINKS.some((key) => gone.has(links[key])) ||
      (introduces && (gone.has(links.id) || gone.has(links.parent)));
    if (isTheirs && introduces) gone.add(links.id);
    return !isTheirs;
  });
  return { events: kept, accessibleError: end?.reason };
}
