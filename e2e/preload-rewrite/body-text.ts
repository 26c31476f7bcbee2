// Writes a generated preload body, with the globals and helpers that it needs. Whatever order its files
// arrive in, it gives the same values on 1.x: code in a callback writes only to variables of its own.

export const indent = (text) => text.replace(/^(?=.)/gm, '  ');
export const block = (text) => `{\n${indent(text)}\n}`;

const LOADS = {
  image: ['loadImage', 'png', ''],
  json: ['loadJSON', 'json', ''],
  jsonOption: ['loadJSON', 'json', ", 'json'"],
  strings: ['loadStrings', 'txt', ''],
  table: ['loadTable', 'csv', ", 'csv'"],
  tableHeader: ['loadTable', 'csv', ", 'csv', 'header'"],
  tsv: ['loadTable', 'tsv', ", 'header', 'tsv'"],
  bytes: ['loadBytes', 'txt', ''],
  xml: ['loadXML', 'xml', ''],
};

/** `p5` is what stands before p5's names. In `at`, `index` is the loop's variable and `store` the one being set. */
export function bodyWriter(p5) {
  const [globals, helpers, inDraw] = [
    new Map([
      ['ticks', 'let ticks = 0;'],
      ['done', 'let done = 0;'],
      ['shared', 'const shared = [];'],
    ]),
    [],
    [],
  ];
  let count = 0;
  const fresh = (word) => word + ++count;
  const global = (word, start, keyword = 'let') => {
    const name = fresh(word);
    globals.set(name, `${keyword} ${name}${start ? ` = ${start}` : ''};`);
    return name;
  };

  function functionText(style, params, body) {
    if (style === 'arrow') return `(${params}) => ${block(body)}`;
    if (style === 'function') return `function (${params}) ${block(body)}`;
    const name = fresh('handle');
    helpers.push(`function ${name}(${params}) ${block(body)}`);
    return name;
  }

  function load({ loader, number, isSlow }, callback, at) {
    const [name, extension, options] = LOADS[loader];
    if (loader === 'bytes') helpers.push(`const ${fresh('sizeOf')} = (file) => file.bytes.length;`);
    const ending = `.${extension}${isSlow ? '?delay=15' : ''}`;
    const path = at.index ? `${at.index} + '${ending}'` : `'${number}${ending}'`;
    return `${p5}${name}(${path}${options}${callback ? `, ${callbackText(callback, at)}` : ''})`;
  }

  function callbackText({ style, does, nested }, at) {
    const lines = {
      count: () => 'done++;',
      keep: () => (at.index ? `${global('kinds', "''")} += typeof result;` : `${global('kept')} = result;`),
      readTicks: () => `${global('seen')} = ticks;`,
      readStore: () => `${global('had')} = typeof ${(!at.isCalledBack && at.store) || 'result'};`,
      returnOther: () => 'done += 10;',
      nothing: () => "console.log('loaded');",
    }[does]();
    const rest = [nested && statement(nested, { isCalledBack: true }), does === 'returnOther' && 'return 7;'];
    if (style === 'arrow' && !rest.some(Boolean)) return `(result) => ${lines.slice(0, -1)}`;
    return functionText(style, 'result', [lines, ...rest].filter(Boolean).join('\n'));
  }

  function helper({ inner, form }, at) {
    const [name, argument] = [fresh('get'), at.index ?? 1];
    const made = value(inner, { ...at, index: 'n' });
    const define = (text, call) => (helpers.push(text), `${call}(${argument})`);
    if (form === 'arrow') return define(`const ${name} = (n) => (${made});`, name);
    if (form === 'method')
      return define(`const ${name} = ${block(`make(n) ${block(`return ${made};`)},`)};`, `${name}.make`);
    if (form === 'static')
      return define(`class ${name} ${block(`static build(n) ${block(`return ${made};`)}`)}`, `${name}.build`);
    if (form === 'counting') {
      const calls = global('calls', '0');
      return define(
        `function ${name}(n) ${block(`const file = ${made};\nreturn { file, turn: ++${calls} };`)}`,
        name,
      );
    }
    if (form === 'declaration') return define(`function ${name}(n) ${block(`return ${made};`)}`, name);
    const cache = global('cache', '{}', 'const');
    const fromDraw = global('drawn');
    inDraw.push(`if (${cache}[1]) ${fromDraw} = ${name}(1);`);
    return define(
      `function ${name}(n) ${block(`if (!${cache}[n]) ${cache}[n] = ${made};\nreturn ${cache}[n];`)}`,
      name,
    );
  }

  function instance({ inner, form }, at) {
    const name = fresh('Thing');
    const work = `this.n = n;\nthis.file = ${value(inner, { ...at, index: 'n' })};\nthis.size = n * 2;`;
    const base = `${name}Base`;
    helpers.push(
      {
        class: `class ${name} ${block(`constructor(n) ${block(work)}`)}`,
        subclass: `class ${base} ${block(`constructor(n) ${block(work)}`)}\nclass ${name} extends ${base} ${block(`constructor(n) ${block("super(n);\nthis.tag = 'sub';")}`)}`,
        function: `function ${name}(n) ${block(work)}`,
        classWithMethod: `class ${name} ${block(`constructor(n) ${block(`this.fill${count}(n);`)}\nfill${count}(n) ${block(work)}`)}`,
      }[form],
    );
    return `new ${name}(${at.index ?? 0})`;
  }

  function value(shape, at) {
    const turn = fresh('k');
    const each = () => value(shape.inner, { ...at, index: turn });
    switch (shape.kind) {
      case 'load':
        return load(shape.file, shape.callback, at);
      case 'missingImage':
        return `${p5}loadImage('missing.png', undefined, () => ${global('failures', '0')}++)`;
      case 'object':
        return `{ ${shape.items.map((item, index) => `part${index}: ${value(item, at)}`).join(', ')} }`;
      case 'array':
        return `[${shape.items.map((item) => value(item, at)).join(', ')}]`;
      case 'helper':
        return helper(shape, at);
      case 'new':
        return instance(shape, at);
      case 'either':
        return `ticks >= 0 ? ${value(shape.inner, at)} : null`;
      default:
        if (shape.form === 'from') return `Array.from({ length: 2 }, (_, ${turn}) => (${each()}))`;
        if (shape.form === 'map') return `NUMBERS.map((${turn}) => (${each()}))`;
        return `NUMBERS.map((${turn}) => ({ file: ${each()}, turn: ${global('turns', '0')}++ }))`;
    }
  }

  function store({ value: shape, into }, at) {
    const start = {
      list: '[]',
      constList: '[]',
      localIntoList: '[]',
      index: '[]',
      key: '{}',
      property: '{}',
    }[into];
    const name =
      into === 'shared' && !at.isCalledBack
        ? 'shared'
        : global('file', start, into === 'constList' ? 'const' : 'let');
    const made = value(shape, { ...at, store: name });
    const local = fresh('local');
    if (into === 'localIntoList') return `let ${local} = ${made};\n${name}.push(${local});`;
    if (/list/i.test(into) || name === 'shared') return `${name}.push(${made});`;
    if (into === 'index') return `${name}[${at.index ?? 1}] = ${made};`;
    if (into === 'key') return `${name}['key' + ${at.index ?? 1}] = ${made}; // by name`;
    if (into === 'property') return `${name}.main = ${made};`;
    return into === 'local' ? `const ${local} = ${made};\n${name} = ${local};` : `${name} = ${made};`;
  }

  function loop({ form, body }, at) {
    const index = fresh('i');
    const text = statements(body, { ...at, index });
    if (form === 'let' || form === 'var')
      return `for (${form} ${index} = 0; ${index} < 3; ${index}++) ${block(text)}`;
    if (form === 'ownRepeat') {
      const repeat = functionText('named', 'work', 'for (let turn = 0; turn < 2; turn++) work(turn);');
      return `${repeat}((${index}) => ${block(text)});`;
    }
    if (form === 'of') return `for (const ${index} of NUMBERS) ${block(text)}`;
    if (form === 'while') return `let ${index} = 0;\nwhile (${index} < 2) ${block(`${text}\n${index}++;`)}`;
    if (form === 'forEachSkipping')
      return `NUMBERS.forEach((number, ${index}) => ${block(`if (number === 0) return;\n${text}`)});`;
    return `NUMBERS.forEach(${functionText({ forEach: 'arrow', forEachFunction: 'function' }[form], index, text)});`;
  }

  function statement(shape, at) {
    switch (shape.kind) {
      case 'store':
        return store(shape, at);
      case 'callbackOnly':
        return `${load(shape.file, shape.callback, at)};`;
      case 'tick':
        return at.isCalledBack ? 'done += 100;' : 'ticks++;';
      case 'peek':
        return `${global('peeked')} = ${at.isCalledBack ? 'ticks' : 'done + shared.length'};`;
      case 'comment':
        return `// note ${++count}\nconsole.log('loading');`;
      case 'loop':
        return loop(shape, at);
      case 'procedure':
        return `${functionText('named', 'n', statements(shape.body, { ...at, index: 'n' }))}(${at.index ?? 2});`;
      default: {
        const text = statements(shape.body, at);
        if (shape.form === 'if') return `if (ticks < 0) ${block('done = -1;')} else ${block(text)}`;
        return shape.form === 'switch'
          ? `switch (1) ${block(`case 1:\n${indent(`${text}\nbreak;`)}`)}`
          : `void (function () ${block(text)})();`;
      }
    }
  }

  const statements = (shapes, at) => shapes.map((shape) => statement(shape, at)).join('\n');
  return { statements, global, globals, helpers, inDraw };
}
