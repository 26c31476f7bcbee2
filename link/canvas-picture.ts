const LONGEST_SIDE = 480;

/** The largest canvas that is shown, as a `data:` address. Nothing if there is none, or the page may not read it. */
export function canvasPicture(): string | undefined {
  const area = ({ clientWidth, clientHeight }: HTMLCanvasElement): number => clientWidth * clientHeight;
  const [canvas] = [...document.querySelectorAll('canvas')].filter(area).sort((a, b) => area(b) - area(a));
  if (!canvas) return undefined;
  try {
    const scale = Math.min(1, LONGEST_SIDE / Math.max(canvas.width, canvas.height));
    const copy = document.createElement('canvas');
    copy.width = Math.ceil(canvas.width * scale);
    copy.height = Math.ceil(canvas.height * scale);
    copy.getContext('2d')?.drawImage(canvas, 0, 0, copy.width, copy.height);
    return copy.toDataURL();
  } catch {
    return undefined;
  }
}
