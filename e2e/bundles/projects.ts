// Sketches as people write them for Vite.
const lines = (...all) => `${all.join('\n')}\n`;
const P5 = "import p5 from 'p5';";
const COUNT_FORCES = lines(
  'new p5((p) => {',
  '  p.setup = () => p.createCanvas(20, 20);',
  '  p.draw = () => { if (p.frameCount === 2) window.forceCount = p.forces.length; };',
  '});',
);

const BODIES = { wind: "this.forces?.push('wind');", physics: 'this.forces = [];' };
const MEMBERS = { wind: 'gust', physics: 'applyForce' };

/** The ways to write an addon and to have it register. */
const STYLES = {
  registerAddon: {
    addon: (name, body) =>
      lines(
        `export function ${name}(p5, fn, on) {`,
        `  fn.${MEMBERS[name]} = () => 1;`,
        `  on.presetup = ${body};`,
        '}',
      ),
    main: (names) => [
      ...Object.keys(BODIES).map((name) => `import { ${name} } from './${name}.js';`),
      ...names.map((name) => `p5.registerAddon(${name});`),
    ],
  },
  install: {
    addon: (name, body) =>
      lines(
        `export function ${name}(p5) {`,
        `  p5.prototype.${MEMBERS[name]} = () => 1;`,
        `  p5.prototype.registerMethod('init', ${body});`,
        '}',
      ),
    main: (names) => [
      ...Object.keys(BODIES).map((name) => `import { ${name} } from './${name}.js';`),
      ...names.map((name) => `${name}(p5);`),
    ],
  },
  'import 1.x': {
    addon: (name, body) =>
      lines(P5, `p5.prototype.${MEMBERS[name]} = () => 1;`, `p5.prototype.registerMethod('init', ${body});`),
    main: (names) => names.map((name) => `import './${name}.js';`),
  },
  'import 2.x': {
    addon: (name, body) =>
      lines(
        P5,
        `p5.registerAddon((p5, fn, on) => { fn.${MEMBERS[name]} = () => 1;`,
        `  on.presetup = ${body};`,
        '});',
      ),
    main: (names) => names.map((name) => `import './${name}.js';`),
  },
};

/** wind needs what physics provides, each in a hook on line 3. `window.forceCount` is 1 if it has got it. */
export function windAndPhysics(style, order = ['wind', 'physics'], { waits = false } = {}) {
  const { addon, main } = STYLES[style];
  const hook = (name) =>
    waits && name === 'physics'
      ? `async function () { await new Promise((done) => setTimeout(done, 30)); ${BODIES[name]} }`
      : `function () { ${BODIES[name]} }`;
  return {
    'src/wind.js': addon('wind', hook('wind')),
    'src/physics.js': addon('physics', hook('physics')),
    'src/main.js': lines(P5, ...main(order), COUNT_FORCES),
  };
}

export const edited = (files, name, from, to) => ({ ...files, [name]: files[name].replace(from, to) });

/** With p5.order.js in a file that is imported first, and a call that asks for the right order by name. */
export function orderedByName(files) {
  const withImport = edited(files, 'src/main.js', P5, `${P5} import './order.js';`);
  return {
    ...edited(withImport, 'src/main.js', 'new p5(', "p5.orderAddons('physics', 'wind');\nnew p5("),
    'src/order.js': lines(P5, "import installOrder from 'p5-addon-inspector/order';", 'installOrder(p5);'),
  };
}

/** The lines are those of `src/main.js` from line 3 on. */
export const sketch = (...body) => ({ 'src/main.js': lines(P5, 'new p5((p) => {', ...body, '});') });
