import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { SlowRequests } from './slow-requests';

test.each([
  ['/api/v1/licenses', 60, 200],
  ['/api/v1/licenses', 121, 408],
  ['/api/v1/versions/ver_1/files?name=a', 3600, 200],
])('a body for %s that is still arriving after %i s gets %i', async (path, seconds, status) => {
  const slow = new SlowRequests();
  const server = createServer((request, response) => {
    slow.watch(response);
    request.resume().on('end', () => response.end());
  });
  onTestFinished(() => void (slow.stop(), server.close()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const socket = connect((server.address() as AddressInfo).port, '127.0.0.1');
  socket.write(
    `POST ${path} HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: 2\r\n\r\n1`,
  );
  await once(server, 'request');
  slow.sweep(Date.now() + seconds * 1000);
  if (status === 200) socket.write('2');
  expect(await text(socket)).toMatch(`HTTP/1.1 ${status}`);
});
