// p5.load.js: one way to load files on p5 2.x, and a way to wait for any promise on 1.x.

/** Each kind of file, with p5's function for it and the extensions that mean it. */
const KINDS = {
  image: ['loadImage', 'png jpg jpeg gif webp avif bmp svg'],
  json: ['loadJSON', 'json geojson'],
  text: ['loadStrings', 'txt md'],
  table: ['loadTable', 'csv tsv'],
  xml: ['loadXML', 'xml'],
  font: ['loadFont', 'ttf otf woff woff2'],
  model: ['loadModel', 'obj stl'],
  sound: ['loadSound', 'mp3 wav ogg m4a aac flac'],
  bytes: ['loadBytes', 'bin'],
  blob: ['loadBlob', ''],
} as const;

export type FileType =
  'image' | 'json' | 'text' | 'table' | 'xml' | 'font' | 'model' | 'sound' | 'bytes' | 'blob';

/** A path, a path with its type or extension, or a load that has already been started. */
export type Loadable =
  string | URL | { path: string | URL; type?: FileType | (string & {}) } | PromiseLike<unknown>;

/** A promise keeps its type. What a path gives depends on the file. */
export type Loaded<Item> = Item extends PromiseLike<infer Value> ? Value : unknown;

/** What a sketch gains on p5 2.x. */
export interface LoadApi {
  load<Item extends Loadable>(file: Item): Promise<Loaded<Item>>;
  /** Loads the files together, and gives them in the same order. */
  load<const Items extends readonly Loadable[]>(
    files: Items,
  ): Promise<{ -readonly [Key in keyof Items]: Loaded<Items[Key]> }>;
  load<Items extends Loadable[]>(...files: Items): Promise<{ [Key in keyof Items]: Loaded<Items[Key]> }>;
  /** Loads the files together, and gives them under the same names. */
  loadAll<Items extends Record<string, Loadable>>(
    files: Items,
  ): Promise<{ [Key in keyof Items]: Loaded<Items[Key]> }>;
}

/** What a sketch gains on p5 1.x. */
export interface PreloadApi {
  /** Holds preload until the promise has settled, and returns it. */
  loadPromiseAsync<Promised extends PromiseLike<unknown>>(
    promise: Promised,
    onSuccess?: (value: Awaited<Promised>) => void,
    onError?: (error: unknown) => void,
  ): Promised;
  /** Holds preload too, and returns an object that gets the result's properties. */
  loadPromise<Value>(
    promise: PromiseLike<Value>,
    onSuccess?: (value: Value) => void,
    onError?: (error: unknown) => void,
  ): Value extends object ? Partial<Value> : { value?: Value };
}

type Sketch = Record<string, unknown>;
type Members = Record<string, (this: Sketch, ...args: never[]) => unknown>;

interface P5Class {
  prototype: Sketch;
  instance?: Sketch;
  registerAddon?(addon: () => void): void;
  lifecycleHooks?: unknown;
}

/** Call it before the sketch is made. It returns the same p5. */
export default function installLoad<P5 extends object>(p5Class: P5): P5 {
  const p5 = p5Class as P5 & P5Class;
  if (!p5?.prototype) throw new Error('p5.load.js needs p5, so load it after p5.js.');
  const add = (members: Members): void => {
    for (const [name, member] of Object.entries(members)) {
      if (name in p5.prototype) continue;
      p5.prototype[name] = member;
      globalThis.document?.addEventListener('DOMContentLoaded', () => giveWayToSketch(p5, name, member));
    }
  };
  if (!p5.lifecycleHooks) add(preloadMembers(p5));
  else p5.registerAddon?.(() => add(LOAD_MEMBERS));
  return p5Class;
}

/** A global sketch with a function of the same name would lose it on 1.x, and not start on 2.x. */
function giveWayToSketch(p5: P5Class, name: string, member: unknown): void {
  const isGlobalSketch = ['setup', 'draw'].some((stage) => Object.hasOwn(window, stage));
  const isTaken = !p5.instance && isGlobalSketch && Object.hasOwn(window, name);
  if (isTaken && p5.prototype[name] === member) Reflect.deleteProperty(p5.prototype, name);
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

const LOAD_MEMBERS: Members = {
  async load(...files: unknown[]) {
    const [first] = files;
    if (files.length === 1 && !Array.isArray(first)) return loadOne(this, first);
    if (!files.length) throw new TypeError("load() needs a path, as in load('cat.png').");
    return Promise.all(files.flat().map((file) => loadOne(this, file)));
  },
  async loadAll(files: unknown) {
    if (typeof files !== 'object' || files === null || isThenable(files)) {
      throw new TypeError("loadAll() needs an object, as in loadAll({ cat: 'cat.png' }).");
    }
    const results = await Promise.all(Object.values(files).map((file) => loadOne(this, file)));
    return Array.isArray(files)
      ? results
      : Object.fromEntries(Object.keys(files).map((name, at) => [name, results[at]]));
  },
};

async function loadOne(sketch: Sketch, file: unknown): Promise<unknown> {
  if (isThenable(file)) return file;
  const given = typeof file === 'string' || file instanceof URL ? { path: file } : (file ?? {});
  const { path: address, type } = given as { path?: unknown; type?: unknown };
  if (typeof address !== 'string' && !(address instanceof URL)) {
    throw new TypeError("Cannot load that: give a path, or { path, type }, as in load('cat.png').");
  }
  const path = String(address);
  const extension = /^(blob|data):/.test(path)
    ? type === undefined
      ? await extensionByContent(path)
      : undefined
    : /\.(\w+)$/.exec(path.replace(/[?#].*/s, ''))?.[1]?.toLowerCase();
  const wanted = type === undefined ? extension : String(type).toLowerCase().replace(/^\./, '');
  const [name] =
    Object.entries(KINDS).find(
      ([kind, [, endings]]) => wanted && [kind, ...endings.split(' ')].includes(wanted),
    )?.[1] ?? [];
  if (!name) {
    const problem = wanted ? `"${wanted}" is not a known type` : 'its name does not tell its type';
    throw new Error(
      `Cannot load ${path}: ${problem}. Give { path, type }, with one of ${Object.keys(KINDS).join(', ')}.`,
    );
  }
  const loader = sketch[name];
  if (typeof loader !== 'function') {
    throw new Error(
      `Cannot load ${path}: there is no ${name}().${name === 'loadSound' ? ' Add p5.sound to the page.' : ''}`,
    );
  }

  try {
    // The loadSound of p5.sound never settles for a missing file, so that is found out first.
    if (name === 'loadSound') await rejectIfMissing(path);
    return await loader.call(sketch, path, ...optionsFor(name, [wanted, extension]));
  } catch (cause) {
    const reason = (cause as Error | undefined)?.message || 'the file is missing or cannot be read';
    throw new Error(`Cannot load ${path}: ${reason}`, { cause });
  }
}

/** The p5.js web editor replaces the name of a text file with a blob, which has a media type in place of an extension. */
async function extensionByContent(path: string): Promise<string | undefined> {
  const response = await fetch(path).catch((cause: unknown) => {
    throw new Error(`Cannot load ${path}: the file is missing or cannot be read`, { cause });
  });
  void response.body?.cancel();
  const [, family, format = ''] = /^(\w+)\/([\w.+-]+)/.exec(response.headers.get('content-type') ?? '') ?? [];
  if (family === 'audio') return 'sound';
  if (family === 'image' || family === 'font') return family;
  if (format === 'tab-separated-values') return 'tsv';
  return /(json|csv|xml|stl|obj)$/.exec(format)?.[1] ?? (family === 'text' ? 'text' : undefined);
}

/** p5 would take the comma for granted, and read a model's format off the end of its query. */
function optionsFor(name: string, formats: (string | undefined)[]): string[] {
  if (name === 'loadTable') return formats.includes('tsv') ? ['\t'] : [];
  return name === 'loadModel' ? [formats.includes('stl') ? '.stl' : '.obj'] : [];
}

async function rejectIfMissing(path: string): Promise<void> {
  const { ok, status, body } = await fetch(path);
  void body?.cancel();
  if (!ok) throw new Error(`the server answered ${status}`);
}

interface Counter {
  /** -1 until setup begins. */
  _millisStart: number;
  _incrementPreload(): void;
  _decrementPreload(): void;
}

function preloadMembers(p5: P5Class): Members {
  type Callback = ((value: unknown) => void) | undefined;

  function hold(self: Sketch | undefined, promise: unknown, onSuccess: Callback, onError: Callback): void {
    if (!isThenable(promise)) {
      throw new TypeError("p5.load.js needs a promise, as in loadPromise(fetch('a.json')).");
    }
    const sketch = (self?._incrementPreload ? self : p5.instance) as unknown as Counter;
    // On p5 1.4, a counter that comes back to zero runs setup again.
    const counts = sketch._millisStart < 0;
    const finish = (callback: Callback) => (value: unknown) => {
      try {
        callback?.(value);
      } finally {
        if (counts) sketch._decrementPreload();
      }
    };
    if (counts) sketch._incrementPreload();
    // Without onError a failure stays unhandled and holds the sketch back, as with p5's own loaders.
    promise.then(finish(onSuccess), onError && finish(onError));
  }

  return {
    loadPromiseAsync(promise: unknown, onSuccess: Callback, onError: Callback) {
      hold(this, promise, onSuccess, onError);
      return promise;
    },
    loadPromise(promise: unknown, onSuccess: Callback, onError: Callback) {
      const result = {};
      const fill = (value: unknown): void => {
        if (typeof value !== 'object' || value === null) Object.assign(result, { value });
        else {
          // With the prototype and the hidden properties, an array keeps its length and a p5 object its methods.
          Object.setPrototypeOf(result, Object.getPrototypeOf(value) as object | null);
          Object.defineProperties(result, Object.getOwnPropertyDescriptors(value));
        }
        onSuccess?.(value);
      };
      hold(this, promise, fill, onError);
      return result;
    },
  };
}
