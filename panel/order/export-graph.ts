// The graph as files. Names come from the page, so each format's special characters are written as codes.
import { indexById } from '../../trace/collections.ts';
import type { Box } from './drawing.ts';
import { lookOf, routeOf, type EdgeLook } from './edge-look.ts';
import type { GraphEdge, GraphNode, GraphShape } from './graph-shape.ts';
import { describeStep } from './graph-words.ts';
import type { Layout } from './layout.ts';
import {
  CHIP_ROW_HEIGHT,
  chipRows,
  chipsShown,
  chipText,
  NAME_CHARACTER,
  noteOf,
  OVERLAP_SIGN,
  titleWidth,
  USED_SIGN,
  type Density,
} from './node-size.ts';

const MARGIN = 16;
const KEY_CHARACTER = 6.7;
const FILLS: Record<GraphNode['kind'], string> = {
  addon: '#fff',
  core: '#f3f4f6',
  library: '#f3f4f6',
  sketch: '#d8e5fd',
};
const CORNERS: Record<GraphNode['kind'], number> = { addon: 6, core: 6, library: 0, sketch: 11 };
// The light theme's, since a file has no theme to follow.
const COLOURS: Record<EdgeLook['colour'], string> = {
  muted: '#5a6069',
  accent: '#0b57d0',
  good: '#16713a',
  hook: '#8240bb',
  error: '#b3261e',
  text: '#1f2226',
};

const titleOf = ({ turns, name, marked }: GraphNode): string =>
  turns.length ? `${turns.join(', ')}. ${name}` : marked ? `${USED_SIGN} ${name}` : name;

/** XML has no way at all to write most control characters. */
function xml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function toSvg({ nodes, frames, edges, bounds, density }: Layout, { steps }: GraphShape): string {
  const key = steps
    .map(({ name, own, letter, overlapping }) => {
      const words = own ? `[the sketch's ${name}]` : density === 'tiny' ? `${letter} ${name}` : name;
      return overlapping ? words + OVERLAP_SIGN : words;
    })
    .join(' › ');
  const width = Math.max(bounds.width, key.length * KEY_CHARACTER) + 2 * MARGIN;
  const height = bounds.height + (key ? 4 : 2) * MARGIN;
  const [x, y] = [bounds.x - MARGIN, bounds.y - MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}" font-family="system-ui, sans-serif" font-size="12">`,
    '<title>The order of the p5 addons</title>',
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="#fff"/>`,
    ...edges.map(svgEdge),
    ...frames.map(({ box }) => `<rect ${placeOf(box)} rx="9" fill="none" stroke="${COLOURS.text}"/>`),
    ...nodes.map(({ node, box }) => svgNode(node, box, density)),
    `<text x="${bounds.x}" y="${y + height - MARGIN}" font-family="monospace" font-size="11" fill="${COLOURS.text}">${xml(key)}</text>`,
    '</svg>\n',
  ].join('\n');
}

function svgEdge({ edge, points, label }: Layout['edges'][number]): string {
  const { colour, width, dash, head } = lookOf(edge);
  const { path, headTransform } = routeOf(points);
  const text =
    label &&
    `<text x="${label.x}" y="${label.y + 4}" font-size="11" text-anchor="middle" stroke="#fff" stroke-width="7" stroke-linejoin="round" paint-order="stroke">${xml(edge.label ?? '')}</text>`;
  return `<g fill="${COLOURS[colour]}"><path d="${path}" fill="none" stroke="${COLOURS[colour]}" stroke-width="${width}" stroke-dasharray="${dash ?? 'none'}"/><path d="${head}" transform="${headTransform}"/>${text ?? ''}</g>`;
}

const placeOf = ({ x, y, width, height }: Box): string =>
  `x="${x}" y="${y}" width="${width}" height="${height}"`;

function svgNode(node: GraphNode, box: Box, density: Density): string {
  const { x, y, width } = box;
  const room = Math.floor(titleWidth(node) / NAME_CHARACTER) + Number(node.marked ?? false);
  const title = titleOf(node);
  const chips = chipsShown(node, density).map((chip) => chipText(chip, density));
  const note = noteOf(node, density);
  const rows = [...chipRows(chips, width).map((row) => row.join(', ')), ...(note ? [note] : [])];
  const small = (text: string, left: number, base: number): string =>
    `<text x="${left}" y="${base}" font-family="monospace" font-size="10">${xml(text)}</text>`;
  return [
    `<g fill="${COLOURS.text}"><title>${xml(node.name)}</title>`,
    `<rect ${placeOf(box)} rx="${CORNERS[node.kind]}" fill="${FILLS[node.kind]}" stroke="${node.inCycle || node.failed ? COLOURS.error : COLOURS.muted}" stroke-dasharray="${node.idle || node.unused ? '4 3' : 'none'}"/>`,
    `<text x="${x + 8}" y="${y + (density === 'card' ? 19 : 15)}" font-weight="600">${xml(title.length > room ? `${title.slice(0, room - 1)}…` : title)}</text>`,
    ...(density === 'card'
      ? rows.map((row, index) => small(row, x + 8, y + 38 + CHIP_ROW_HEIGHT * index))
      : [small(rows.join(', '), x + 12 + titleWidth(node), y + 15)]),
    '</g>',
  ].join('');
}

function mermaid(text: string): string {
  return text.replace(/[^\p{L}\p{N} .,+✕…∥]/gu, (character) => `#${character.codePointAt(0)};`);
}

export function toMermaid({ nodes, edges, steps }: GraphShape): string {
  const ids = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const words = ({ kind, label }: GraphEdge): string =>
    mermaid(kind === 'ran' ? 'came next' : [kind !== 'uses' && kind, label].filter(Boolean).join(', '));
  const arrow = ({ kind, state }: GraphEdge): string =>
    state === 'violated'
      ? '==>'
      : (kind === 'declared' || kind === 'uses') && state === 'held'
        ? '-->'
        : '-.->';
  const box = (node: GraphNode): string => {
    const chips = node.chips.map((chip) => chipText(chip, 'card')).join(', ');
    const text = `"${[titleOf(node), chips, noteOf(node, 'line') ?? ''].filter(Boolean).map(mermaid).join('<br/>')}"`;
    return node.kind === 'sketch' ? `([${text}])` : node.kind === 'library' ? `[[${text}]]` : `[${text}]`;
  };
  const byId = indexById(nodes);
  const lifeCycle = steps
    .map((step, index) => `s${index}["${mermaid(describeStep(step, byId))}"]`)
    .join(' --> ');
  const lines = [
    ...nodes.map((node) => `${ids.get(node.id)}${box(node)}`),
    ...edges.map((edge) => `${ids.get(edge.from)} ${arrow(edge)}|"${words(edge)}"| ${ids.get(edge.to)}`),
    ...edges.map((edge, index) => `linkStyle ${index} stroke:${COLOURS[lookOf(edge).colour]}`),
    ...(lifeCycle ? ['subgraph life ["Life cycle"]', `  ${lifeCycle}`, 'end'] : []),
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
