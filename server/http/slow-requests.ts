import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

const REQUEST_MS = 120_000;
const SWEEP_MS = 5000;

/** Where a release's file is sent, which may take hours. */
const UPLOAD = /^\/(api\/(v1|dashboard)\/versions\/\w+\/files|registry\/|v2\/)/;

/** Ends requests that take too long to arrive. Node's own limit is one for all paths. */
export class SlowRequests {
  readonly #latest = new Map<Socket, { response: ServerResponse; since: number }>();
  readonly #timer = setInterval(() => this.sweep(Date.now()), SWEEP_MS).unref();

  watch(response: ServerResponse): void {
    this.#latest.set(response.req.socket, { response, since: Date.now() });
  }

  forget(socket: Socket): void {
    this.#latest.delete(socket);
  }

  sweep(now: number): void {
    for (const [socket, { response, since }] of this.#latest) {
      const { complete, url = '' } = response.req;
      if (complete || now - since < REQUEST_MS) continue;
      // An upload that has been answered already was refused.
      if (response.headersSent) socket.destroy();
      else if (!UPLOAD.test(url))
        socket.end('HTTP/1.1 408 Request Timeout\r\nConnection: close\r\n\r\n', () =>
          socket.destroy(),
        );
    }
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
