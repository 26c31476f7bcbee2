// Files that can be told apart, and the page's script that describes what a sketch holds.
import { crc32, deflateSync } from 'node:zlib';

function png(width) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    const whole = Buffer.alloc(body.length + 8);
    whole.writeUInt32BE(data.length);
    body.copy(whole, 4);
    whole.writeUInt32BE(crc32(body), body.length + 4);
    return whole;
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    // One row of 8-bit grey.
    chunk('IHDR', Buffer.from([0, 0, 0, width, 0, 0, 0, 1, 8, 0, 0, 0, 0])),
    chunk('IDAT', deflateSync(Buffer.alloc(width + 1))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export const ASSETS = Object.fromEntries(
  [0, 1, 2].flatMap((n) => [
    [`${n}.png`, png(n + 2)],
    [`${n}.json`, `{"number":${n},"list":[1,2]}`],
    [`${n}.txt`, `file ${n}\nend`],
    [`${n}.csv`, `name,size\nfile,${n}\n`],
    [`${n}.tsv`, `name\tsize\nfile\t${n}\n`],
    [`${n}.xml`, `<file number="${n}"></file>`],
  ]),
);

/** `report(values)` ends the run, and so does an error or a long silence. */
export const REPORTER = `
  window.outcome = new Promise((done) => {
    const describe = (value) => {
      if (value instanceof Promise) return 'a promise';
      if (value instanceof p5.Image) return 'image ' + value.width;
      if (value instanceof p5.Table) return { rows: value.getArray(), sizes: value.columns.includes('size') && value.getColumn('size') };
      if (value instanceof p5.XML) return 'xml ' + value.getNum('number');
      if (value instanceof Uint8Array) return 'bytes ' + value.join();
      if (p5.SoundFile && value instanceof p5.SoundFile) return 'sound of ' + value.duration().toFixed(1);
      if (value === undefined) return 'undefined';
      if (typeof value !== 'object' || value === null) return value;
      // As entries, so that the order of keys and the gaps in a list count.
      return [value.constructor.name, ...Object.entries(value).map(([key, inner]) => [key, describe(inner)])];
    };
    window.report = (values) => done({ values: describe(values) });
    setTimeout(() => done({ error: 'The sketch never reported.' }), 30_000);
    addEventListener('error', ({ message }) => done({ error: message }));
    addEventListener('unhandledrejection', ({ reason }) => done({ error: String(reason) }));
  });`;
