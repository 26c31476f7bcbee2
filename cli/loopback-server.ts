import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { firstLine, UserError } from './user-error.ts';

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export interface Server {
  origin: string;
  close(): void;
}

/** With port 0 the system picks a free one. */
export async function listenOnLoopback(handle: http.RequestListener, port: number = 0): Promise<Server> {
  const server = http.createServer((request, response) => {
    // Any other name belongs to a website that has pointed its DNS at this machine.
    if (!LOOPBACK_HOST.test(request.headers.host ?? '')) {
      return refuse(response, 403, 'Open this page at 127.0.0.1.');
    }
    try {
      handle(request, response);
    } catch (error) {
      refuse(response, 500, firstLine(error));
    }
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'it is in use' : firstLine(error);
    throw new UserError(`Cannot serve on port ${port}: ${reason}. Choose another with --port.`);
  }
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

export function refuse(response: http.ServerResponse, status: number, message: string): void {
  if (!response.headersSent) response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' });
  response.end(message);
}
