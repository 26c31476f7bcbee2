// Stands before a test site as a home connection would: every answer is late, packed, and shares one line.
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { listenOnLoopback } from '../../cli/loopback-server.ts';

const PACKET = 32_000;
const packed = new Map();

/** `rate` is in bytes a millisecond: 1250 is 10 Mbit/s. */
export async function behindSlowLine(site, { latency = 40, rate = 1250 } = {}) {
  let busyUntil = 0;
  async function handle(request, response) {
    const [answer] = await Promise.all([fetch(new URL(request.url, site.url)), sleep(latency)]);
    const headers = Object.fromEntries(answer.headers);
    let body = Buffer.from(await answer.arrayBuffer());
    if (/javascript/.test(headers['content-type']) && body.length > PACKET) {
      const key = `${request.url} ${body.length}`;
      if (!packed.has(key)) packed.set(key, gzipSync(body));
      body = packed.get(key);
      headers['content-encoding'] = 'gzip';
    }
    delete headers['transfer-encoding'];
    response.writeHead(answer.status, { ...headers, 'content-length': body.length }).flushHeaders();
    for (let sent = 0; sent < body.length; sent += PACKET) {
      const packet = body.subarray(sent, sent + PACKET);
      busyUntil = Math.max(busyUntil, performance.now()) + packet.length / rate;
      await sleep(busyUntil - performance.now());
      response.write(packet);
    }
    response.end();
  }
  const line = await listenOnLoopback((request, response) =>
    handle(request, response).catch(() => response.destroy()),
  );
  return { url: `${line.origin}/`, close: () => [line, site].forEach((server) => server.close()) };
}
