// How large a box is. These numbers follow order.css, which draws a node at exactly the size that it is given.
import type { Size } from '../parts/use-size.ts';
import type { Chip, GraphNode } from './graph-shape.ts';

/** A `card` has its hooks under its name, and a `line` beside it. A `tiny` one has letters for its stages. */
export type Density = 'card' | 'line' | 'tiny';

export const NAME_CHARACTER = 7.6;
export const CHIP_ROW_HEIGHT = 19;
const MIN_CARD_WIDTH = 104;
const MAX_NAME_WIDTH = 234;
const PADDING = 16;
const TITLE_HEIGHT = 30;
const LINE_HEIGHT = 22;
const BADGE_WIDTH = 26;
const CHIP_CHARACTER = 6.2;
const CHIP_SPACING = 12;
const CHIPS_WIDTH_BEFORE_WRAP = 190;
const NOTE_CHARACTER = 6.6;
export const OVERLAP_SIGN = '∥';
export const USED_SIGN = '●';
const SIGN_WIDTH = 13;

/** `postdraw 2`, or `C2` */
export function chipText({ stage, letter, turns, overlaps }: Chip, density: Density): string {
  const place = turns.join(',') + (overlaps ? OVERLAP_SIGN : '');
  return density === 'tiny' && letter ? letter + place : `${stage} ${place}`.trim();
}

export function chipsShown({ chips }: GraphNode, density: Density): Chip[] {
  return density === 'tiny' ? chips.filter(({ letter }) => letter) : chips;
}

/** What is said of a node besides its name and hooks. */
export function noteOf({ kind, unused, used, chips }: GraphNode, density: Density): string | undefined {
  if (unused) {
    return density === 'tiny' ? 'unused' : `unused${kind === 'library' ? ' library' : ''}: ${unused}`;
  }
  if (kind === 'library') return 'library';
  if (used && density !== 'tiny') return used;
  return density === 'card' && kind === 'addon' && !chips.length ? 'no hooks' : undefined;
}

const chipWidth = (text: string): number => text.length * CHIP_CHARACTER + CHIP_SPACING;
const sum = (widths: number[]): number => widths.reduce((total, width) => total + width, 0);

export function titleWidth({ name, turns, inCycle, failed, marked }: GraphNode): number {
  const badges = turns.length + Number(Boolean(inCycle || failed));
  return Math.min(
    MAX_NAME_WIDTH,
    name.length * NAME_CHARACTER + 4 + badges * BADGE_WIDTH + (marked ? SIGN_WIDTH : 0),
  );
}

export function sizeOf(node: GraphNode, density: Density): Size {
  const texts = chipsShown(node, density).map((chip) => chipText(chip, density));
  const chips = texts.map(chipWidth);
  const note = (noteOf(node, density)?.length ?? 0) * NOTE_CHARACTER;
  if (density !== 'card') {
    return {
      width: Math.ceil(PADDING + titleWidth(node) + sum(chips) + (note && note + 6)),
      height: LINE_HEIGHT,
    };
  }
  const content = Math.max(titleWidth(node), note, Math.min(sum(chips), CHIPS_WIDTH_BEFORE_WRAP), ...chips);
  const width = Math.ceil(Math.max(MIN_CARD_WIDTH, PADDING + content));
  return {
    width,
    height: TITLE_HEIGHT + (chipRows(texts, width).length + Number(note > 0)) * CHIP_ROW_HEIGHT,
  };
}

/** A card's chips, as they wrap at its width. */
export function chipRows(texts: string[], width: number): string[][] {
  const rows: string[][] = [];
  let used = Infinity;
  for (const text of texts) {
    if (used + chipWidth(text) > width - PADDING) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)?.push(text);
    used += chipWidth(text);
  }
  return rows;
}
