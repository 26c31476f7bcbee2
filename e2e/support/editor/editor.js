// The editor's own page. `project` is what the user has typed and uploaded, by path.
const preview = document.querySelector('iframe');
const loaded = new Promise((resolve) => preview.addEventListener('load', resolve));
const send = (message) => void loaded.then(() => preview.contentWindow.postMessage(message, '*'));

function fileTree({ id, texts, uploads }) {
  const entries = new Map([['', { id, name: 'root', fileType: 'folder', content: '', children: [] }]]);
  const entryAt = (path, fields = { fileType: 'folder' }) => {
    if (!entries.has(path)) {
      const [, folder = '', name] = /^(?:(.*)\/)?(.*)$/.exec(path);
      const filePath = folder && `/${folder}`;
      entries.set(path, { id: `id-${path}`, name, filePath, content: '', children: [], ...fields });
      entryAt(folder).children.push(`id-${path}`);
    }
    return entries.get(path);
  };
  for (const [path, content] of Object.entries(texts)) entryAt(path, { fileType: 'file', content });
  for (const [path, key] of Object.entries(uploads))
    entryAt(path, { fileType: 'file', url: `${origin}/${key}` });
  return [...entries.values()];
}

document.querySelector('#play-sketch').onclick = () => {
  const { basePath, textOutput, keepsLines } = window.project;
  send({ type: 'SKETCH', payload: { files: fileTree(window.project), basePath, textOutput, keepsLines } });
  send({ type: 'START' });
};

/** Types a sketch and presses Play, or with no files presses Stop. */
window.play = (texts, changes) => {
  if (texts && !Object.keys(texts).length) return send({ type: 'STOP' });
  const tags = [window.project.p5, ...Object.keys(texts ?? {})].map(
    (src) => `<script src="${src}"></script>`,
  );
  const page = `<!DOCTYPE html>\n<head>\n${tags[0]}\n</head>\n<body>\n${tags.slice(1).join('\n')}`;
  Object.assign(window.project, texts && { texts: { 'index.html': page, ...texts } }, changes);
  document.querySelector('#play-sketch').click();
};

if (window.project.playsAtOnce) window.play();
