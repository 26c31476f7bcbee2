// The waterfall's rows: the tree of spans, with each long run of like loads folded into one.
import { cached, groupBy } from '../collections.ts';
import type { Span, SpanState } from '../model.ts';

const LONG_RUN = 8;
/** Of the failed, and of the pending, loads in a closed group. Its own row counts them all. */
const MAX_EXPOSED = 5;

export interface LoadGroup {
  /** It stays the same as the group grows. */
  id: string;
  members: Span[];
}

export interface Row {
  /** The span's, or the group's. */
  id: string;
  /** For a group, its first member. */
  span: Span;
  group?: LoadGroup;
  depth: number;
  /** Absent if there is nothing in it. */
  open?: boolean;
}

export interface RowChoices {
  /** What the user has opened or closed. Without that a group is closed, and so is a load in it that went well. */
  chosen?: ReadonlyMap<string, boolean>;
  /** The ids of spans that a closed group must not hide, and of those around them. */
  exposed?: ReadonlySet<string>;
}

type Item = Span | LoadGroup;

/** Nothing for what is never grouped. */
function likeness({ kind, name, addon, runs, sketch }: Span): string | undefined {
  if (runs === 'imported') return runs;
  return kind === 'load' || kind === 'request' ? `${kind} ${name} ${addon} ${sketch}` : undefined;
}

/** A loop may take turns between two loaders, so like loads need not be neighbours. Anything else ends the run. */
function grouped(siblings: Span[]): Item[] {
  if (siblings.length < LONG_RUN) return siblings;
  let run = 0;
  const keys = new Map(
    siblings.map((span) => {
      const key = likeness(span);
      return [span, key === undefined ? ++run : `${run} ${key}`];
    }),
  );
  const groups = groupBy(siblings, (span) => keys.get(span));
  return siblings.flatMap((span): Item | Item[] => {
    const members = groups.get(keys.get(span)) ?? [];
    if (members.length < LONG_RUN) return span;
    return members[0] === span ? { id: `group:${span.id}`, members } : [];
  });
}

const treeOf = cached((spans: readonly Span[]) => {
  const present = new Set<string | undefined>(spans.map(({ id }) => id));
  const children = groupBy(spans, ({ parent }) => (present.has(parent) ? parent : undefined));
  // A load may end well although a request of its own has failed.
  const failedInside = new Set<string | undefined>();
  for (const { id, parent, state } of spans.toReversed()) {
    if (state === 'rejected' || failedInside.has(id)) failedInside.add(id).add(parent);
  }
  const items = new Map<string | undefined, Item[]>();
  const groups = new Map<Span, LoadGroup>();
  for (const [parent, siblings] of children) items.set(parent, grouped(siblings));
  for (const item of [...items.values()].flat()) {
    if ('members' in item) for (const member of item.members) groups.set(member, item);
  }
  return { items, failedInside, groups };
});

export function groupOf(spans: readonly Span[], member: Span): LoadGroup | undefined {
  return treeOf(spans).groups.get(member);
}

/** In reading order. A span whose parent is left out stands alone. */
export function rowsOf(spans: readonly Span[], { chosen, exposed }: RowChoices = {}): Row[] {
  const { items, failedInside } = treeOf(spans);
  const neverHidden = (members: Span[]): Span[] => {
    let [failed, pending] = [0, 0];
    return members.filter(
      ({ id, state }) =>
        (failedInside.has(id) ? failed++ < MAX_EXPOSED : state === 'pending' && pending++ < MAX_EXPOSED) ||
        exposed?.has(id),
    );
  };

  const rows: Row[] = [];
  const stack: { item: Item; depth: number; inGroup: boolean }[] = [];
  const queue = (inside: Item[], depth: number, inGroup: boolean = false): void => {
    for (const item of inside.toReversed()) stack.push({ item, depth, inGroup });
  };
  queue(items.get(undefined) ?? [], 0);
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { item, depth, inGroup } = next;
    const { id } = item;
    if ('members' in item) {
      const open = chosen?.get(id) ?? false;
      rows.push({ id, span: item.members[0] as Span, group: item, depth, open });
      queue(open ? item.members : neverHidden(item.members), depth + 1, true);
    } else {
      const inside = items.get(id);
      const open =
        inside &&
        (chosen?.get(id) ??
          (!inGroup || failedInside.has(id) || inside.some((child) => exposed?.has(child.id))));
      rows.push({ id, span: item, depth, open });
      if (inside && open) queue(inside, depth + 1);
    }
  }
  return rows;
}

export interface GroupSummary {
  start: number;
  /** Null while any of them is pending. */
  end: number | null;
  /** The worst of them. */
  state: SpanState;
  /** `2 failed, 40 pending`, or `one by one`. */
  note: string;
}

export const summaryOf = cached((members: Span[]): GroupSummary => {
  let [start, end, failed, pending, overlaps] = [Infinity, 0, 0, 0, false];
  for (const member of members) {
    overlaps ||= member.start < end || pending > 0;
    start = Math.min(start, member.start);
    end = Math.max(end, member.end ?? member.start);
    if (member.state === 'rejected') failed++;
    if (member.state === 'pending') pending++;
  }
  const notes = [
    failed && `${failed} failed`,
    pending && `${pending} pending`,
    !overlaps && members.length > 1 && 'one by one',
  ];
  return {
    start,
    end: pending ? null : end,
    state: failed ? 'rejected' : pending ? 'pending' : 'fulfilled',
    note: notes.filter(Boolean).join(', '),
  };
});

/** `300 × loadImage` */
export function nameGroup({ members }: LoadGroup): string {
  const [first] = members;
  return first?.runs === 'imported'
    ? `${members.length} imported modules`
    : `${members.length} × ${first?.name}`;
}
