// Writes a generated sketch for p5 1.x, which reports its globals in its second frame.
import { block, bodyWriter } from './body-text.ts';

function oddityText(oddity, p5, { global, helpers }) {
  const load = `${p5}loadImage('1.png')`;
  if (oddity === 'reduce') return `${global('odd')} = NUMBERS.reduce((all) => [...all, ${load}], []);`;
  helpers.push(`const lazy = { get picture() { return ${load}; } };`);
  return `${global('odd')} = lazy.picture;`;
}

function styled(text, { tabs, semicolons, crlf, doubleQuotes }) {
  let result = text;
  if (tabs) result = result.replace(/^( {2})+/gm, (spaces) => '\t'.repeat(spaces.length / 2));
  if (!semicolons) result = result.replace(/;( \/\/.*)?$/gm, '$1');
  if (doubleQuotes) result = result.replaceAll("'", '"');
  return crlf ? result.replaceAll('\n', '\r\n') : result;
}

/** The page's own tags, and the scripts by name. */
export function sketchText(shape) {
  const { form, instance, setup, place, style } = shape;
  const p5 = form.startsWith('instance') ? `${instance}.` : '';
  const writer = bodyWriter(p5);
  const body = [
    writer.statements(shape.body, {}),
    shape.oddity && oddityText(shape.oddity, p5, writer),
    setup === 'clashing' && `const size = 5;\n${writer.global('inPreload')} = size;`,
    shape.returnsEarly && 'if (ticks >= 0) return;\nticks = -1;',
  ];
  const stage = (name, text, start = '') =>
    ({
      window: `window.${name} = ${start}function () ${block(text)};`,
      arrow: `var ${name} = ${start}() => ${block(text)};`,
      instance: `${p5}${name} = ${start}() => ${block(text)};`,
      instanceFunction: `${p5}${name} = ${start}function () ${block(text)};`,
    })[form] ?? `${start}function ${name}() ${block(text)}`;

  const inSetup = [
    setup === 'clashing' &&
      `const size = 9, loadAssets = 1;\n${writer.global('inSetup')} = size + loadAssets;`,
    `${p5}createCanvas(20, 20);`,
    `${writer.global('atSetup')} = [ticks, done, shared.length];`,
  ];
  const stages = [
    stage('preload', body.filter(Boolean).join('\n')),
    setup !== 'none' && stage('setup', inSetup.filter(Boolean).join('\n'), setup === 'async' ? 'async ' : ''),
  ].filter(Boolean);
  if (setup === 'first') stages.reverse();
  const inDraw = [
    ...writer.inDraw,
    setup === 'calledAgain' && `if (${p5}frameCount === 1) ${p5}setup();`,
    `if (${p5}frameCount === 2) report({ ${[...writer.globals.keys()].join(', ')} });`,
  ];
  stages.push(stage('draw', inDraw.filter(Boolean).join('\n')));
  if (form === 'module')
    stages.push(`Object.assign(window, { preload, ${setup === 'none' ? '' : 'setup, '}draw });`);

  const isSplit = place === 'twoFiles' && !p5 && form !== 'module';
  const globals = ['const NUMBERS = [2, 0, 1];', ...writer.globals.values()].join('\n');
  const whole = [globals, ...(isSplit ? [] : writer.helpers), ...stages].join('\n\n');
  const main = styled(`${p5 ? `new p5((${instance}) => ${block(whole)});` : whole}\n`, style);
  const type = form === 'module' ? ' type="module"' : '';
  if (place === 'inline') return { tags: `<script${type}>\n${main}</script>`, scripts: {} };
  const scripts = {
    ...(isSplit && { 'helpers.js': styled(`${writer.helpers.join('\n\n')}\n`, style) }),
    'sketch.js': main,
  };
  return {
    tags: Object.keys(scripts)
      .map((name) => `<script${type} src="${name}"></script>`)
      .join('\n'),
    scripts,
  };
}
