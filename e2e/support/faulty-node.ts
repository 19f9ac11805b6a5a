import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

/** A status or a JSON-RPC result to answer a method with, in the chain's place. */
export type Fault = ((method: string) => number | object | undefined) | undefined;

export const answering = (method: string, result: unknown) => (asked: string) =>
  asked === method ? { result } : undefined;
export const ZERO = `0x${'0'.repeat(64)}`;

/** The two ways in which providers refuse a call that is over their limit. */
export const THROTTLED: Fault[] = [429, { error: { code: -32005, message: 'limit exceeded' } }].map(
  (answer) => (method) => (method === 'eth_call' ? answer : undefined),
);

/** Stands before the chain, and passes on whatever the present fault leaves alone. */
export async function startFaultyNode(chainUrl: string, presentFault: () => Fault) {
  const server = createServer(async (request, response) => {
    const call = (await json(request)) as { id: number; method: string };
    const instead = presentFault()?.(call.method);
    if (typeof instead === 'number')
      return void response.writeHead(instead, { location: chainUrl }).end();
    const headers = { 'content-type': 'application/json' };
    const real = async () =>
      (await fetch(chainUrl, { method: 'POST', headers, body: JSON.stringify(call) })).json();
    response.end(
      JSON.stringify(instead ? { jsonrpc: '2.0', id: call.id, ...instead } : await real()),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port, close: () => server.close() };
}
