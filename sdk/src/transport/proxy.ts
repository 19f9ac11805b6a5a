// Node's fetch knows nothing of HTTPS_PROXY. Its modules are asked for at run time, so that bundles
// for browsers and the edge import none of them.
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';

type Environment = Record<string, string | undefined>;

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

// By a name that Next does not look for, or it would warn of a Node API in every edge build.
const host = globalThis as { process?: NodeJS.Process; EdgeRuntime?: unknown };

function isExcepted({ hostname, port }: URL, list: string): boolean {
  return list.split(/[\s,]+/).some((entry) => {
    const [, name = '', only] = /^\*?\.?(.*?)(?::(\d+))?$/.exec(entry.toLowerCase()) ?? [];
    const isHost = name !== '' && `.${hostname}`.endsWith(`.${name}`);
    return entry === '*' || (isHost && (!only || only === (port || '443')));
  });
}

/** The proxy that the environment names for this address. */
export function proxyFor(
  address: string,
  env: Environment = host.process?.env ?? {},
): string | undefined {
  const proxy = env.https_proxy || env.HTTPS_PROXY;
  if (!proxy) return undefined;
  const url = new URL(address);
  if (url.protocol !== 'https:' || LOOPBACK.test(url.hostname)) return undefined;
  if (isExcepted(url, env.no_proxy || env.NO_PROXY || '')) return undefined;
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}

function node(): NodeJS.Process {
  if (host.EdgeRuntime || !host.process?.getBuiltinModule) {
    throw new Error('this runtime cannot use it. Run on Node, or give a `fetch` that does');
  }
  return host.process;
}

/** Rejects if the proxy cannot be reached, or will not connect. Nothing has then been sent. */
export async function openTunnel(proxy: string, url: URL, signal: AbortSignal): Promise<Socket> {
  const { protocol, origin, username, password } = new URL(proxy);
  const { request } = node().getBuiltinModule(
    protocol === 'https:' ? 'node:https' : 'node:http',
  ) as typeof import('node:http');
  const path = `${url.hostname}:${url.port || 443}`;
  const user = String.fromCharCode(
    ...new TextEncoder().encode(decodeURIComponent(`${username}:${password}`)),
  );
  const headers = { host: path, ...(username && { 'proxy-authorization': `Basic ${btoa(user)}` }) };
  return new Promise((resolve, reject) => {
    request(origin, { method: 'CONNECT', path, headers, signal })
      .on('connect', ({ statusCode }, socket) => {
        if (statusCode === 200) return resolve(socket);
        socket.destroy();
        reject(new Error(`it answered with HTTP ${statusCode}`));
      })
      .on('error', reject)
      .end();
  });
}

/** The server's certificate is checked as usual, so the proxy sees neither the key nor the answer. */
export async function fetchThrough(socket: Socket, url: URL, init: RequestInit): Promise<Response> {
  const answer = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = { ...init, socket, agent: false } as object;
    node()
      .getBuiltinModule('node:https')
      .request(url, options, resolve)
      .on('error', reject)
      .on('close', () => socket.destroy())
      .end(init.body);
  });
  const body = node().getBuiltinModule('node:stream').Readable.toWeb(answer) as ReadableStream;
  const headers = Object.entries(answer.headers).map(([name, value]) => [name, String(value)]);
  return new Response(body, { status: answer.statusCode, headers: headers as [string, string][] });
}
