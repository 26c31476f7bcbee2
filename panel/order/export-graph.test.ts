import { expect, test } from 'vitest';
import { toMermaid, toSvg } from './export-graph.ts';
import { layOut } from './layout.ts';

const node = (id, name) => ({
  id,
  name,
  kind: 'addon',
  chips: [{ stage: 'presetup', turns: [] }],
  turns: [],
  inCycle: false,
  failed: false,
});
const SHAPE = {
  nodes: [node('a', 'p5.physics'), node('b', '"]<b>\n')],
  edges: [
    { id: 'e', from: 'a', to: 'b', kind: 'observed', state: 'violated', label: '✕ a|b', inCycle: false },
  ],
  steps: [],
};

test('Mermaid keeps names as text', () => {
  expect(toMermaid(SHAPE).split('\n')).toEqual([
    'flowchart LR',
    '  n0["p5.physics<br/>presetup"]',
    '  n1["#34;#93;#60;b#62;#10;<br/>presetup"]',
    '  n0 ==>|"observed, ✕ a#124;b"| n1',
    '  linkStyle 0 stroke:#b3261e',
    '',
  ]);
});

test('SVG keeps names as text', () => {
  const svg = toSvg(layOut(SHAPE, { width: 900, height: 400 }), SHAPE);
  expect(svg).toContain('>&#34;]&#60;b&#62;\ufffd</text>');
  expect(svg).not.toContain('<b>');
});
