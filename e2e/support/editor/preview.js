// The preview frame: it puts a page together from the project, at each Play.
/* global acorn, astring */
const MEDIA_TYPES = { js: 'text/javascript', html: 'text/html', json: 'application/json', csv: 'text/csv' };
const QUOTED = /(['"])(.*?)\1/g;
const toBlob = (name, text) =>
  URL.createObjectURL(new Blob([text], { type: MEDIA_TYPES[name.split('.').at(-1)] ?? 'text/plain' }));

const frame = document.querySelector('iframe');
let [sketch, isPlaying, lastPage] = [];

// As in React: the frame is made again when the files or the state have changed, and not otherwise.
addEventListener('message', ({ data }) => {
  const before = [sketch, isPlaying];
  if (data.type === 'SKETCH') sketch = data.payload;
  if (data.type === 'START' || data.type === 'STOP') isPlaying = data.type === 'START';
  if (before[0] === sketch && before[1] === isPlaying) return;
  const page = isPlaying ? toBlob('index.html', pageOf(sketch)) : 'about:blank';
  setTimeout(() => {
    frame.src = page;
    URL.revokeObjectURL(lastPage);
    lastPage = page;
  });
});

function withGuards(code, keepsLines) {
  if (/\/\/\s*noprotect/.test(code)) return code;
  const parse = (text) => acorn.parse(text, { ecmaVersion: 'latest', locations: true });
  const loops = [];
  const visit = (node, siblings) => {
    if (/^(For|While|DoWhile)Statement$/.test(node?.type)) loops.push([node, siblings]);
    if (node && typeof node === 'object') for (const part of Object.values(node)) visit(part, node);
  };
  let program;
  try {
    visit((program = parse(code)));
  } catch {
    return code;
  }
  if (keepsLines) {
    const starts = loops.flatMap(([{ body }]) => (body.type === 'BlockStatement' ? body.start + 1 : []));
    const guard = 'if (loopProtect.protect({ line: 0 })) break;';
    return starts
      .sort((a, b) => b - a)
      .reduce((text, at) => text.slice(0, at) + guard + text.slice(at), code);
  }
  loops.forEach(([loop, siblings], count) => {
    const [clock, { body: guarded }] = parse(`var _LP${count} = Date.now();
      for (;;) if (Date.now() - _LP${count} > 100) { window.loopProtect.hit(${loop.loc.start.line}); break; }`).body;
    loop.body = { type: 'BlockStatement', body: [guarded, ...(loop.body.body ?? [loop.body])] };
    siblings.splice(siblings.indexOf(loop), 0, clock);
  });
  return loops.length ? astring.generate(program) : code;
}

function pageOf({ files, basePath, textOutput, keepsLines }) {
  const now = Date.now();
  const fileAt = (path) =>
    files.find(({ filePath, name }) => `${filePath}/${name}` === `/${path.replace(/^\.?\//, '')}`);
  const dataBlobs = new Map(
    files
      .filter(({ name }) => /\.(json|txt|csv)$/.test(name))
      .map((file) => [file, toBlob(file.name, file.content)]),
  );
  const addressOf = (file) => (file?.url ? `${file.url}?v=${now}` : dataBlobs.get(file));
  const runnable = (code) =>
    withGuards(
      code.replace(QUOTED, (_, quote, path) => quote + (addressOf(fileAt(path)) ?? path) + quote),
      keepsLines,
    );

  const page = new DOMParser().parseFromString(fileAt('index.html').content, 'text/html');
  const objectUrls = {};
  for (const script of page.scripts) {
    const file = fileAt(script.getAttribute('src') ?? '');
    if (script.text) script.text = runnable(script.text);
    if (!file) continue;
    script.setAttribute('src', addressOf(file) ?? toBlob(file.name, runnable(file.content)));
    if (!file.url) objectUrls[script.getAttribute('src')] = `${file.filePath}/${file.name}`;
  }

  const add = (where, markup) => page.head.insertAdjacentHTML(where, markup);
  add('beforeend', `<base href="${origin}${basePath}/">`);
  if (textOutput) {
    const member = 'p5.prototype.ensureAccessibleCanvas';
    add(
      'beforeend',
      `<script>${member} = function () {\n  this.textOutput();\n};\np5.prototype.registerMethod('afterSetup', ${member});</script>`,
    );
  }
  add('beforeend', `<script src="${origin}/previewScripts.0a1b2c3d.js" crossorigin></script>`);
  add(
    'afterbegin',
    `<script>\n  window.offs = [];\n  window.objectUrls = ${JSON.stringify(objectUrls)};\n</script>`,
  );
  return `<!DOCTYPE HTML>\n${page.documentElement.outerHTML}`;
}
