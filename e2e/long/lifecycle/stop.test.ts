import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { isRunning, postgresPid, startLicet, temporaryFolder } from '@/e2e/support/embedded';
import { ADMIN_TOKEN } from '@/e2e/support/server';

/** Gets as far as the server asking for the body, which `finish` then sends. */
async function beginRequest(url: string) {
  const pending = request(`${url}/api/v1/products`, {
    method: 'POST',
    headers: {
      Authorization: `Bearer ${ADMIN_TOKEN}`,
      'Content-Type': 'application/json',
      Expect: '100-continue',
    },
  });
  await once(pending, 'continue');
  return async function finish() {
    const [response] = await once(pending.end('{"name":"Last"}'), 'response');
    return response.resume().statusCode;
  };
}

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  '%s to the whole terminal finishes the open request, then stops the database',
  async (signal) => {
    const env = { LICET_DATA_DIR: temporaryFolder() };
    const licet = await startLicet(env, { detached: true });
    const database = postgresPid(env.LICET_DATA_DIR);
    const finish = await beginRequest(licet.url);

    process.kill(-licet.pid, signal);
    await licet.waitFor(/Stopping/);
    process.kill(-licet.pid, signal);
    await expect(fetch(`${licet.url}/health`)).rejects.toThrow('fetch failed');

    expect(await finish()).toBe(201);
    expect(await licet.exited).toBe(0);
    expect(isRunning(database)).toBe(false);
  },
);

test('an unused connection is closed without waiting for the open request', async () => {
  const licet = await startLicet({ LICET_DATA_DIR: temporaryFolder() });
  const spare = connect(Number(new URL(licet.url).port), 'localhost').resume();
  await once(spare, 'connect');
  const finish = await beginRequest(licet.url);

  const stopped = licet.stop();
  await once(spare, 'close');
  expect(await finish()).toBe(201);
  expect(await stopped).toBe(0);
});
