import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect, type AddressInfo, type Server } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer as createTlsServer } from 'node:tls';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { sellLicense } from '@/e2e/support/sdk-vendor';
import { startServer } from '@/e2e/support/server';
import { proxyFor } from '@/sdk/src/transport/proxy';
import { scratchFolder } from '@/sdk/test/scratch-folder';
import { PROJECT_ROOT } from '@/server/project-root';

const run = promisify(execFile);
const server = await startServer();
afterAll(() => server.stop());

async function listen(listener: Server) {
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void listener.close());
  return (listener.address() as AddressInfo).port;
}

const joinTo = (port: number, socket) =>
  pipeline(socket, connect(port, '127.0.0.1'), socket, () => {});

/** The server under a name that only the proxy knows, and an app that has no other way out. */
async function behindProxy() {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratchFolder(), name));
  const request = 'req -x509 -newkey ed25519 -nodes -subj /CN=licenses.test';
  await run('openssl', [...request.split(' '), '-keyout', key, '-out', cert]);
  const pair = { key: readFileSync(key), cert: readFileSync(cert) };
  const tlsPort = await listen(
    createTlsServer(pair, (socket) => joinTo(+new URL(server.url).port, socket)),
  );
  const proxy = createServer().on('connect', ({ headers }, socket) => {
    if (headers['proxy-authorization'] === `Basic ${btoa('ada:hang')}`) return socket.resume();
    if (headers['proxy-authorization'] !== `Basic ${btoa('ada:p@ss')}`)
      return socket.end('HTTP/1.1 407 No\r\n\r\n');
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    return joinTo(tlsPort, socket);
  });
  const port = await listen(proxy);
  const { options } = await sellLicense(server);

  return async ({
    user = 'ada:p%40ss',
    host = 'licenses.test',
    before = '',
    timeoutMs = 60_000,
  } = {}) => {
    const given = {
      ...options,
      baseUrl: `https://${host}`,
      fingerprint: 'desk',
      retries: 0,
      timeoutMs,
    };
    const script = `globalThis.fetch = () => Promise.reject(new Error('no route')); ${before}
      const { LicenseClient } = await import('@licet/sdk');
      const { code, message } = await new LicenseClient(${JSON.stringify(given)}).validate();
      console.log(code, message);`;
    const env = {
      HTTPS_PROXY: `http://${user}@127.0.0.1:${port}`,
      NODE_EXTRA_CA_CERTS: cert,
    } as any;
    return (
      await run(process.execPath, ['--input-type=module', '-e', script], { cwd: PROJECT_ROOT, env })
    ).stdout;
  };
}

test('on Node the proxy is used, and a failure names it but not its password', async () => {
  const check = await behindProxy();
  expect(await check()).toMatch(/^VALID/);
  expect(await check({ host: 'other.test' })).toMatch(/^UNREACHABLE .*altnames.*HTTPS_PROXY/);
  const refused = await check({ user: 'ada:wrong' });
  expect(refused).toMatch(/no route; as for HTTPS_PROXY, it answered with HTTP 407/);
  expect(refused).not.toContain('wrong');
  expect(await check({ before: "globalThis.EdgeRuntime = 'edge';" })).toMatch(
    /HTTPS_PROXY, this runtime cannot use it/,
  );
});

test('a proxy that hangs leaves time to try the direct route', async () => {
  const check = await behindProxy();
  expect(await check({ user: 'ada:hang', timeoutMs: 8000 })).toMatch(
    /no route; as for HTTPS_PROXY, no answer within 4000 ms/,
  );
});

test.each([
  ['https://a.example.com', '', true],
  ['http://a.example.com', '', false],
  ['https://localhost:3000', '', false],
  ['https://a.example.com', '*', false],
  ['https://a.example.com', 'other.org, .EXAMPLE.com', false],
  ['https://a.example.com', '*.example.com:443', false],
  ['https://a.example.com', 'example.com:8443', true],
  ['https://notexample.com', 'example.com,', true],
])('%s with NO_PROXY=%s goes through the proxy: %s', (url, NO_PROXY, isUsed) => {
  expect(proxyFor(url, { HTTPS_PROXY: 'proxy:3128', NO_PROXY })).toBe(
    isUsed ? 'http://proxy:3128' : undefined,
  );
});
