// A lesson's files, served from memory after a delay, so that it needs no server and no connection.
import { LESSON_ORIGIN, type Run } from './run.ts';

const CONTENT_TYPES: Record<string, string> = { svg: 'image/svg+xml', json: 'application/json' };
// p5 2.4 asks for its translations before it starts, which is no part of any lesson.
const TRANSLATION = /^[a-z]{2}(-\w+)?\.json$/;

export function pretendToServe({ files, latency }: Run): void {
  const nameIn = (address: string): string | undefined => {
    const { origin, pathname } = new URL(address, `${LESSON_ORIGIN}/`);
    return origin === LESSON_ORIGIN ? pathname.slice(1) : undefined;
  };
  const typeOf = (name: string): string => CONTENT_TYPES[name.split('.').at(-1) ?? ''] ?? 'text/plain';
  const [nativeFetch, wait] = [fetch.bind(window), setTimeout.bind(window)];

  window.fetch = async (target, options) => {
    const address = target instanceof Request ? target.url : String(target);
    if (/^(blob|data):/.test(address)) return nativeFetch(target, options);
    const name = nameIn(address);
    if (name === undefined) throw new TypeError('A lesson can load only its own files.');
    if (!TRANSLATION.test(name)) await new Promise((done) => wait(done, latency));
    return Object.hasOwn(files, name)
      ? new Response(files[name], { headers: { 'content-type': typeOf(name) } })
      : new Response('Not Found', { status: 404, statusText: 'Not Found' });
  };

  // p5 1.x fetches an image, then gives its path to an element, which a browser would answer from its cache.
  const { prototype } = HTMLImageElement;
  const { set } = Object.getOwnPropertyDescriptor(prototype, 'src') ?? {};
  Object.defineProperty(prototype, 'src', {
    set(this: HTMLImageElement, address: string) {
      const name = nameIn(address);
      const text = name !== undefined && Object.hasOwn(files, name) ? files[name] : undefined;
      set?.call(
        this,
        name === undefined ? address : `data:${typeOf(name)},${encodeURIComponent(text ?? '')}`,
      );
    },
  });
}
