import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { readSettings } from '@/lib/platform/settings';
import { hasCode, reasonOf } from '../system-error';
import { SlowRequests } from './slow-requests';

const TIMEOUTS = {
  headersTimeout: 20_000,
  // For a release's file. `SlowRequests` holds all others to less.
  requestTimeout: 6 * 3_600_000,
  connectionsCheckingInterval: 5_000,
};

/** Ends a connection on which nothing moves, such as a download that nobody reads. */
const STANDSTILL_MS = 300_000;

/** How long a stop waits for requests in progress. */
const DRAIN_MS = 20_000;
const SWEEP_MS = 50;

/**
 * The open port. It is taken before anything else starts, so that a busy one is reported at once;
 * requests wait until `serve` says who answers them.
 */
export class Listener {
  readonly #servers: Server[] = [];
  readonly #sockets = new Set<Socket>();
  readonly #slowRequests = new SlowRequests();
  readonly #waiting: Parameters<RequestListener>[] = [];
  #handle: RequestListener = (...exchange) => this.#waiting.push(exchange);
  #port = 0;

  /** Listens on every address of `host`, so that `localhost` answers on IPv4 and IPv6 alike. */
  static async open(host: string, port: number): Promise<Listener> {
    const listener = new Listener();
    listener.#port = port;
    try {
      await listener.#listenOnAll(host);
      return listener;
    } catch (cause) {
      await listener.close();
      throw new Error(explain(cause, host, listener.#port), { cause });
    }
  }

  /** The real port, also when 0 was asked for. */
  get port(): number {
    return this.#port;
  }

  serve(handle: RequestListener): void {
    this.#handle = handle;
    for (const exchange of this.#waiting.splice(0)) handle(...exchange);
  }

  /** Takes no more connections, and lets the requests in progress finish. */
  async close(): Promise<void> {
    for (const [request] of this.#waiting.splice(0)) request.destroy();
    const handle = this.#handle;
    this.#handle = (request, response) =>
      handle(request, response.setHeader('Connection', 'close'));

    const sweep = setInterval(() => this.#dropIdleConnections(), SWEEP_MS);
    const deadline = setTimeout(
      () => this.#sockets.forEach((socket) => socket.destroy()),
      DRAIN_MS,
    );
    await Promise.all(this.#servers.map((server) => once(server.close(), 'close')));
    clearInterval(sweep);
    clearTimeout(deadline);
    this.#slowRequests.stop();
  }

  async #listenOnAll(host: string): Promise<void> {
    const found = await lookup(host, { all: true });
    let unavailable: unknown;
    for (const address of new Set(found.map(({ address }) => address))) {
      try {
        await this.#listenOn(address);
      } catch (error) {
        // A machine without IPv6 still lists ::1 for localhost.
        if (!hasCode(error, 'EADDRNOTAVAIL', 'EAFNOSUPPORT')) throw error;
        unavailable = error;
      }
    }
    if (this.#servers.length === 0) throw unavailable;
  }

  async #listenOn(address: string): Promise<void> {
    const keepAliveTimeout = readSettings(process.env).LICET_KEEP_ALIVE * 1000;
    const server = createServer({ ...TIMEOUTS, keepAliveTimeout }, (request, response) => {
      this.#slowRequests.watch(response);
      this.#handle(request, response);
    });
    server.timeout = STANDSTILL_MS;
    server.on('connection', (socket) => {
      this.#sockets.add(socket);
      socket.once('close', () => {
        this.#sockets.delete(socket);
        this.#slowRequests.forget(socket);
      });
    });
    await once(server.listen(this.#port, address), 'listening');
    this.#port = (server.address() as AddressInfo).port;
    this.#servers.push(server);
  }

  #dropIdleConnections(): void {
    for (const server of this.#servers) server.closeIdleConnections();
    // Browsers open spare connections, which Node counts as busy until their first request.
    for (const socket of this.#sockets) if (socket.bytesRead === 0) socket.destroy();
  }
}

function explain(error: unknown, host: string, port: number): string {
  if (hasCode(error, 'EADDRINUSE')) {
    return `Port ${port} is in use. Stop what is using it, or set PORT to another.`;
  }
  if (hasCode(error, 'EACCES')) {
    return `This user may not listen on port ${port}. Set PORT to 1024 or above.`;
  }
  if (hasCode(error, 'EADDRNOTAVAIL', 'ENOTFOUND', 'EAI_AGAIN')) {
    return `HOST is wrong: ${host} is not this machine. Use localhost, or 0.0.0.0 for every address.`;
  }
  return `Cannot listen on ${host}, port ${port}: ${reasonOf(error)}.`;
}
