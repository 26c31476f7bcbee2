// What the editor adds to each sketch.
window.objectUrls[location.href] = '/index.html';
window.loopProtect = {
  protect: () => false,
  hit: (line) => console.warn(`A loop was ended at line ${line}.`),
};

for (const level of ['log', 'warn', 'error']) {
  const print = console[level];
  console[level] = function (...parts) {
    print.apply(this, parts);
    top.postMessage({ printed: parts.map(String).join(' ') }, '*');
  };
}

// To print a stack, it asks for each file in it again.
function printStack(error) {
  for (const [file] of String(error?.stack).matchAll(/(blob:)?http:[^\s)]*?(?=:\d+:\d+)/g)) {
    const request = new XMLHttpRequest();
    request.open('GET', file);
    request.send();
  }
}
window.onerror = (...details) => printStack(details.at(-1));
window.onunhandledrejection = ({ reason }) => printStack(reason);

if (window.p5?._report) {
  const { _report: report } = window.p5;
  window.p5._report = (...parts) => report.apply(window.p5, parts);
}
