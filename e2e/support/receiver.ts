import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Received {
  path: string;
  headers: Record<string, string>;
  body: string;
  type: string;
  data: any;
}

type Behaviour = (response: ServerResponse, request: Received) => unknown;

export const answering =
  (status: number, body = '') =>
  (response: ServerResponse) =>
    response.writeHead(status).end(body);

/** A webhook receiver on a loopback port. Set `behave` to change how it answers. */
export async function startReceiver(behave: Behaviour = answering(204), port = 0) {
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const received = { path: request.url, headers: request.headers, body, ...JSON.parse(body) };
    receiver.requests.push(received);
    await receiver.behave(response, received);
  });
  server.on('connection', () => receiver.connections++);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const address = server.address() as AddressInfo;
  const receiver = {
    port: address.port,
    url: `http://127.0.0.1:${address.port}/hook`,
    requests: [] as Received[],
    connections: 0,
    behave,
    stop: () => server.close().closeAllConnections(),
  };
  return receiver;
}
