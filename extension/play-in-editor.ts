// To reload the p5.js web editor would lose what has not been saved, so only its sketch is run again.
// Each of these is sent to the page as text, and can use nothing outside itself.

/** In the top frame. It is the best way, since the editor then sends its files too. */
export function pressPlay(): boolean {
  const button = document.querySelector<HTMLElement>('button#play-sketch');
  if (!button || !document.querySelector('.CodeMirror, .cm-editor')) return false;
  button.click();
  return true;
}

/** In every frame. True in the frame of a sketch. */
export function reloadSketchFrame(): boolean {
  const isSketch =
    location.protocol === 'blob:' &&
    window !== window.top &&
    [...document.scripts].some(
      ({ src, text }) => /\/previewScripts\./.test(src) || /window\.objectUrls =/.test(text),
    );
  if (isSketch) setTimeout(() => location.reload());
  return isSketch;
}
