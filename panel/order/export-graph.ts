// The graph as files. Names come from the page, so each format's special characters are written as codes.
import { lookOf, routeOf, type EdgeLook } from './edge-look.ts';
import type { GraphEdge, GraphNode, GraphShape } from './graph-shape.ts';
import { chipRows, NAME_CHARACTER, type Box, type Layout } from './layout.ts';

const MARGIN = 16;
// The light theme's, since a file has no theme to follow.
const COLOURS: Record<EdgeLook['colour'] | 'text', string> = {
  muted: '#5a6069',
  accent: '#0b57d0',
  good: '#16713a',
  hook: '#8240bb',
  error: '#b3261e',
  text: '#1f2226',
};

const titleOf = ({ turns, name }: GraphNode): string =>
  turns.length ? `${turns.join(', ')}. ${name}` : name;

/** XML has no way at all to write most control characters. */
function xml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function toSvg({ nodes, edges, bounds }: Layout): string {
  const [width, height] = [bounds.width + 2 * MARGIN, bounds.height + 2 * MARGIN];
  const [x, y] = [bounds.x - MARGIN, bounds.y - MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}" font-family="system-ui, sans-serif" font-size="12">`,
    '<title>The order of the p5 addons</title>',
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="#fff"/>`,
    ...edges.map(svgEdge),
    ...nodes.map(({ node, box }) => svgNode(node, box)),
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

function svgNode(node: GraphNode, { x, y, width, height }: Box): string {
  const room = Math.floor((width - 12) / NAME_CHARACTER);
  const title = titleOf(node);
  const stages = chipRows(node.stages, width).map(
    (row, index) =>
      `<text x="${x + 8}" y="${y + 38 + 19 * index}" font-family="monospace" font-size="10">${xml(row.join(', '))}</text>`,
  );
  return [
    `<g fill="${COLOURS.text}"><title>${xml(node.name)}</title>`,
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="6" fill="${node.core ? '#f3f4f6' : '#fff'}" stroke="${node.inCycle || node.failed ? COLOURS.error : COLOURS.muted}"/>`,
    `<text x="${x + 8}" y="${y + 19}" font-weight="600">${xml(title.length > room ? `${title.slice(0, room - 1)}…` : title)}</text>`,
    ...stages,
    '</g>',
  ].join('');
}

function mermaid(text: string): string {
  return text.replace(/[^\p{L}\p{N} .,+✕…]/gu, (character) => `#${character.codePointAt(0)};`);
}

export function toMermaid({ nodes, edges }: GraphShape): string {
  const ids = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const words = ({ kind, label }: GraphEdge): string =>
    mermaid(kind === 'ran' ? 'came next' : [kind, label].filter(Boolean).join(', '));
  const arrow = ({ kind, state }: GraphEdge): string =>
    state === 'violated' ? '==>' : kind === 'declared' && state === 'held' ? '-->' : '-.->';
  const lines = [
    ...nodes.map(
      (node) =>
        `${ids.get(node.id)}["${[titleOf(node), node.stages.join(', ')].filter(Boolean).map(mermaid).join('<br/>')}"]`,
    ),
    ...edges.map((edge) => `${ids.get(edge.from)} ${arrow(edge)}|"${words(edge)}"| ${ids.get(edge.to)}`),
    ...edges.map((edge, index) => `linkStyle ${index} stroke:${COLOURS[lookOf(edge).colour]}`),
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
