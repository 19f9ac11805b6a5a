import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { mutationsOf, seeded } from '../../test/mutations';
import { LICENSE_KEY, relaySite } from '../../test/relay-site';
import { scratchFolder } from '../../test/scratch-folder';

async function post(url, action, body, headers = {}) {
  const response = await fetch(`${url}/api/v1/license/floating/${action}`, {
    method: 'POST',
    headers: { authorization: `License ${LICENSE_KEY}`, ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return { status: response.status, ...(await response.json()) };
}

/** Sends `opening`, then a byte now and then, and resolves when the relay hangs up. */
function dawdle(url, opening) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket
    .on('error', () => {})
    .resume()
    .write(opening);
  const drip = setInterval(() => opening && socket.write('a'), 50);
  return new Promise((resolve) => socket.on('close', () => resolve('dropped'))).finally(() =>
    clearInterval(drip),
  );
}

test.each([
  ['checkout', '{"fingerprint":', 400, 'INVALID_REQUEST'],
  ['checkout', {}, 422, 'VALIDATION_ERROR'],
  ['checkout', { fingerprint: ['a'] }, 422, 'VALIDATION_ERROR'],
  ['checkout', { fingerprint: 'a'.repeat(20_000) }, 413, 'PAYLOAD_TOO_LARGE'],
  ['heartbeat', { lease_token: 'made-up' }, 404, 'LEASE_NOT_FOUND'],
  ['constructor', {}, 404, 'NOT_FOUND'],
])('bad request %#, to %s, gets its own code', async (action, body, status, code) => {
  const { url } = await (await relaySite(1)).start();
  expect(await post(url, action, body)).toMatchObject({ status, error: { code } });
});

test('a retried checkout gets the same lease, so one check-in frees the seat', async () => {
  const { url } = await (await relaySite(1)).start();
  const checkout = () => post(url, 'checkout', { fingerprint: 'a' }, { 'idempotency-key': 'k1' });
  const { lease_token } = (await checkout()).data;
  expect((await checkout()).data.lease_token).toBe(lease_token);
  expect((await post(url, 'checkin', { lease_token })).data).not.toHaveProperty('valid');
  expect((await post(url, 'checkout', { fingerprint: 'b' })).status).toBe(200);
});

test('grants nothing that it cannot write down, and keeps no seat for it', async () => {
  const site = await relaySite(1);
  const warn = vi.fn();
  const { url } = await site.start({ warn });
  rmSync(site.host.dataDir, { recursive: true });
  writeFileSync(site.host.dataDir, 'a file in the way');
  expect((await post(url, 'checkout', { fingerprint: 'a' })).status).toBe(503);
  expect(warn).toHaveBeenCalledOnce();
  rmSync(site.host.dataDir);
  expect((await post(url, 'checkout', { fingerprint: 'b' })).status).toBe(200);
});

test('drops clients that are silent, or slow with their headers or their body', async () => {
  const warn = vi.fn();
  const { url } = await (await relaySite(1)).start({ timeoutMs: 500, warn });
  const head = `POST /api/v1/license/floating/checkout HTTP/1.1\r\nHost: relay\r\nAuthorization: License ${LICENSE_KEY}\r\n`;
  const slow = ['', `${head}X-Slow: `, `${head}Content-Length: 9000\r\n\r\n`].map((opening) =>
    dawdle(url, opening),
  );
  expect(await Promise.all(slow)).toEqual(['dropped', 'dropped', 'dropped']);
  expect(warn).not.toHaveBeenCalled();
});

test('serves TLS, and drops a client that never shakes hands', async () => {
  const cwd = scratchFolder();
  const command =
    'req -x509 -newkey ed25519 -nodes -keyout key -out cert -subj /CN=relay -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', command.split(' '), { cwd, stdio: 'ignore' });
  const [cert, key] = ['cert', 'key'].map((name) => readFileSync(join(cwd, name), 'utf8')) as [
    string,
    string,
  ];
  const site = await relaySite(1);
  await expect(site.start({ tls: { cert: key, key } })).rejects.toThrow('TLS certificate');
  const patient = await site.start({ tls: { cert, key }, timeoutMs: 30_000 });
  const [response] = await once(get(`${patient.url}/health`, { ca: cert }), 'response');
  expect(response.resume().statusCode).toBe(200);
  await patient.close();
  const { url } = await site.start({ tls: { cert, key }, timeoutMs: 100 });
  expect(await dawdle(url, '')).toBe('dropped');
});

test('fuzz: no request is a fault of the relay, or takes a seat too many', async () => {
  const { url } = await (await relaySite(3)).start();
  const usual = {
    fingerprint: 'desk',
    nonce: 'n',
    lease_token: 't',
    app_version: '1',
    is_container: true,
    pod_name: 'p',
  };
  const fields = fc.dictionary(
    fc.constantFrom(...Object.keys(usual), 'domain', 'product'),
    fc.jsonValue(),
  );
  const action = fc.constantFrom('checkout', 'heartbeat', 'checkin');
  await fc.assert(
    fc.asyncProperty(
      action,
      fc.oneof(mutationsOf(JSON.stringify(usual)), fields),
      async (action, body) => {
        expect((await post(url, action, body)).status).toBeLessThan(500);
      },
    ),
    seeded(150),
  );
  expect((await (await fetch(`${url}/health`)).json()).data.seats_in_use).toBeLessThanOrEqual(3);
});
