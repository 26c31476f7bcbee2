// The few things that most of a start-up went to.
import { fileName } from '../files/file-names.ts';
import type { Model, Span } from '../model.ts';
import { PAGE_LOAD } from '../protocol.ts';
import type { CriticalPath } from './critical-path.ts';
import { groupOf, nameGroup } from './rows.ts';
import { indexOf, type SpanIndex } from './span-index.ts';
import { nameSpan } from './span-words.ts';

const MAX_NAMED = 3;
/** In milliseconds, and as a part of the whole start-up. */
const WORTH_NAMING = { time: 50, part: 0.1 };

export interface LongPart {
  /** The id of its row. */
  row: string;
  name: string;
  /** On the critical path, in milliseconds. */
  time: number;
}

/** Longest first. What the browser, p5's own hooks and the inspector took is left to the shares. */
export function longestParts(model: Model, { costs, shares }: CriticalPath): LongPart[] {
  const index = indexOf(model);
  const parts = new Map<string, LongPart>();
  for (const { span, time, styleSheet } of costs) {
    const whole = isLoad(span) ? (index.ancestors(span).findLast(isLoad) ?? span) : span;
    const group = groupOf(model.spans, whole);
    const name = styleSheet ? fileName(styleSheet) : group ? nameGroup(group) : nameOf(index, whole);
    const row = group?.id ?? whole.id;
    const key = styleSheet ?? row;
    parts.set(key, { row, name, time: time + (parts.get(key)?.time ?? 0) });
  }
  const total = Object.values(shares).reduce((sum, share) => sum + share) - shares.inspector;
  return [...parts.values()]
    .filter(({ time }) => time >= Math.max(WORTH_NAMING.time, WORTH_NAMING.part * total))
    .sort((a, b) => b.time - a.time)
    .slice(0, MAX_NAMED);
}

const isLoad = ({ kind }: Span): boolean => kind === 'load' || kind === 'request';

function nameOf(index: SpanIndex, span: Span): string {
  const { kind, name, detail } = span;
  const addon = index.addon(span.addon)?.name;
  if (kind === 'stage') return name === 'draw' ? 'the first draw' : name;
  if (kind === 'hook' && addon) return `${addon}'s hook`;
  if (detail !== undefined && !detail.startsWith('data:')) return fileName(detail) || name;
  return isLoad(span) && addon && name !== PAGE_LOAD ? `${addon}'s load` : nameSpan(index, span);
}
