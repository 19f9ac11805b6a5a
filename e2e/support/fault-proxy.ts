import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface SeenRequest {
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Reply {
  status: number;
  headers?: Record<string, string>;
  body?: string;
}

/** What to do with one request. `forward` sends it, or a changed one, on to the server. */
export type Behaviour = (
  forward: (request?: SeenRequest) => Promise<Reply>,
  request: SeenRequest,
) => Reply | 'drop' | Promise<Reply | 'drop'>;

export const pass: Behaviour = (forward) => forward();
export const hang: Behaviour = () => new Promise(() => {});
export const drop: Behaviour = () => 'drop';
/** The server does the work, but its answer never arrives. */
export const loseAnswer: Behaviour = (forward) => forward().then(() => 'drop');

export function reply(status: number, body: unknown = '', headers?: Reply['headers']): Behaviour {
  return () => ({ status, headers, body: typeof body === 'string' ? body : JSON.stringify(body) });
}

export function rewrite(change: (body: string) => string): Behaviour {
  return async (forward) => {
    const answer = await forward();
    return { ...answer, body: change(answer.body ?? '') };
  };
}

export interface FaultProxy extends AsyncDisposable {
  url: string;
  /** Every request so far, oldest first. CORS preflights are passed on and not listed. */
  requests: SeenRequest[];
  /** How all requests are treated from now on. */
  always(behaviour: Behaviour): void;
  /** How the next requests are treated, one each. */
  next(...behaviours: Behaviour[]): void;
  close(): Promise<void>;
}

const PER_CONNECTION = /^(host|connection|keep-alive|content-(length|encoding)|transfer-encoding)$/;

function endToEnd(headers: Iterable<[string, unknown]>): Record<string, string> {
  const kept = [...headers].filter(([name]) => !PER_CONNECTION.test(name));
  return Object.fromEntries(kept.map(([name, value]) => [name, String(value)]));
}

async function send(target: string, { method, path, headers, body }: SeenRequest): Promise<Reply> {
  const response = await fetch(new URL(target).origin + path, {
    method,
    headers: endToEnd(Object.entries(headers)),
    body: body || undefined,
    redirect: 'manual',
  });
  const { status } = response;
  return { status, headers: endToEnd(response.headers), body: await response.text() };
}

async function read(incoming: IncomingMessage): Promise<SeenRequest> {
  const { method = 'GET', url: path = '/', headers } = incoming;
  return { method, path, headers, body: await text(incoming) };
}

/** A loopback proxy in front of the server at `target`, which fails in whatever way a test asks. */
export async function startFaultProxy(target: string): Promise<FaultProxy> {
  const requests: SeenRequest[] = [];
  const queued: Behaviour[] = [];
  let evaluation = pass;

  async function answer(incoming: IncomingMessage): Promise<Reply | 'drop'> {
    const request = await read(incoming);
    if (request.method === 'OPTIONS') return send(target, request);
    requests.push(request);
    return (queued.shift() ?? evaluation)((changed = request) => send(target, changed), request);
  }

  const server = createServer(async (incoming, response) => {
    const result = await answer(incoming).catch(() => 'drop' as const);
    if (result === 'drop') response.destroy();
    else response.writeHead(result.status, result.headers).end(result.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  async function close(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await closed;
  }

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    always: (behaviour) => void (evaluation = behaviour),
    next: (...behaviours) => void queued.push(...behaviours),
    close,
    [Symbol.asyncDispose]: close,
  };
}
