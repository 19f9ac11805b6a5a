import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { isIPv6, type AddressInfo } from 'node:net';
import { messageOf } from '../platform/errors';

export const DEFAULT_PORT = 3100;
export const DEFAULT_HOST = '127.0.0.1';

const MAX_CONNECTIONS = 4096;

export interface ListenOptions {
  port?: number;
  host?: string;
  /** In PEM. */
  tls?: { cert: string; key: string };
  /** Milliseconds that a client has for its handshake, and for its whole request. */
  timeoutMs?: number;
}

export interface Listener {
  url: string;
  close(): Promise<void>;
}

function serverFor(handler: RequestListener, { tls, timeoutMs = 10_000 }: ListenOptions): Server {
  const limits = {
    headersTimeout: timeoutMs,
    requestTimeout: timeoutMs,
    connectionsCheckingInterval: Math.ceil(timeoutMs / 10),
  };
  if (!tls) return createServer(limits, handler).setTimeout(timeoutMs);
  try {
    const secure = { ...limits, ...tls, handshakeTimeout: timeoutMs };
    return createTlsServer(secure, handler).setTimeout(timeoutMs);
  } catch (cause) {
    throw new TypeError(`The TLS certificate and key cannot be used: ${messageOf(cause)}`, {
      cause,
    });
  }
}

export async function listen(handler: RequestListener, options: ListenOptions): Promise<Listener> {
  const { port = DEFAULT_PORT, host = DEFAULT_HOST, tls } = options;
  const server = serverFor(handler, options);
  server.maxConnections = MAX_CONNECTIONS;
  await once(server.listen(port, host), 'listening');
  const bound = (server.address() as AddressInfo).port;
  return {
    url: `${tls ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${bound}`,
    async close() {
      const closed = once(server.close(), 'close');
      // A client whose answer is cut off asks again, and its lease is on disk by then.
      server.closeAllConnections();
      await closed;
    },
  };
}
