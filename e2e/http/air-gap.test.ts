// The built `licet-license`, on machines that reach the server only through carried files.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { freePort, launch } from '@/e2e/support/program';
import { publicKeyOf } from '@/e2e/support/sdk-vendor';
import { fetchLicenseFile, LicenseClient, verifyLicenseFile } from '@/sdk/src';
import { scratchFolder } from '@/sdk/test/scratch-folder';
import { PROJECT_ROOT } from '@/server/project-root';

const { server, api } = await startApi();
afterAll(() => server.stop());

// Everything below is signed two rotations after the key that is pinned.
const publicKey = await publicKeyOf(server);
for (const _ of [1, 2]) await api.data('POST /signing-keys/rotate');

async function isolatedMachine(policy) {
  const sale = await api.issue({ policy, features: ['reports'] });
  const product = sale.product.code;
  const cwd = scratchFolder();
  const env = { HOME: cwd, LOCALAPPDATA: cwd, XDG_DATA_HOME: '', XDG_CACHE_HOME: '' };
  const command = join(PROJECT_ROOT, 'sdk/bin/licet-license.js');
  const start = (line) => launch([process.execPath, command, ...line.split(' ')], { cwd, env });
  return {
    ...sale,
    trust: `--public-key ${publicKey} --product ${product}`,
    options: {
      baseUrl: server.url,
      licenseKey: sale.key,
      publicKey,
      product,
      retries: 0,
      timeout: 30_000,
    },
    start,
    run: (line) => start(line).exited,
    /** Carries a file to the server, and its answer back as `atlas.lic`. */
    async upload(name) {
      const file = readFileSync(join(cwd, name), 'utf8');
      const { outcome, data } = await api.send(`POST ${sale.path}/offline-files`, { file });
      if (data?.file) writeFileSync(join(cwd, 'atlas.lic'), data.file);
      return outcome;
    },
  };
}

test('a machine takes one seat, gives it back, and cannot free it twice', async () => {
  const { run, upload, trust, options, path } = await isolatedMachine({ max_activations: 1 });
  const seats = async () => (await api.data(`GET ${path}`)).active_device_count;
  await run(`request --product ${options.product} --out request`);
  expect([await upload('request'), await upload('request'), await seats()]).toEqual([
    '200',
    '200',
    1,
  ]);
  expect(await run(`verify atlas.lic ${trust}`)).toBe(0);

  await run('deactivate atlas.lic --out receipt');
  expect(await run(`verify atlas.lic ${trust}`)).toBe(3);
  expect([await upload('receipt'), await seats()]).toEqual(['200', 0]);

  expect(await upload('request')).toBe('200');
  expect(await run(`verify atlas.lic ${trust}`)).toBe(0);
  expect([await upload('receipt'), await seats()]).toEqual(['409 CONFLICT', 1]);
});

test('a relay serves the seats that the server handed out, and keeps its leases through a crash', async () => {
  const { run, start, upload, trust, options } = await isolatedMachine({ max_floating_users: 3 });
  await run(`request --product ${options.product} --seats 2 --out request`);
  expect(await upload('request')).toBe('200');

  const port = await freePort();
  async function serve() {
    const relay = start(`relay atlas.lic ${trust} --port ${port}`);
    onTestFinished(async () => void (await relay.kill()));
    await relay.waitFor(/Serving floating seats \(2\)/);
    return relay;
  }
  const checkout = (fingerprint, baseUrl = `http://127.0.0.1:${port}`) =>
    new LicenseClient({ ...options, baseUrl, fingerprint, retries: 2 }).checkout();
  const full = { code: 'FLOATING_LIMIT_EXCEEDED' };

  const first = await serve();
  const leases = [await checkout('desk-1'), await checkout('desk-2')];
  expect(leases.map((lease) => lease.hasFeature('reports'))).toEqual([true, true]);
  await checkout('laptop-1', server.url);
  await expect(checkout('laptop-2', server.url)).rejects.toMatchObject(full);

  await first.kill();
  const second = await serve();
  await expect(checkout('desk-3')).rejects.toMatchObject(full);
  const renewed = await leases[0]!.heartbeat();
  expect([renewed.valid, renewed.error]).toEqual([true, undefined]);
  await leases[1]!.release();
  expect((await checkout('desk-3')).isValid).toBe(true);

  await run('deactivate atlas.lic --out receipt');
  await expect
    .poll(async () => (await leases[0]!.heartbeat()).code, { timeout: 30_000 })
    .toBe('DEVICE_NOT_ACTIVATED');
  expect(await second.stop()).toBe(0);
  expect(await upload('receipt')).toBe('200');
  expect((await checkout('laptop-2', server.url)).isValid).toBe(true);
});

test('an activated device fetches its file in the encrypted envelope', async () => {
  const options = { ...(await isolatedMachine({})).options, fingerprint: 'laptop-1' };
  expect(await fetchLicenseFile(options)).toEqual({
    verdict: expect.objectContaining({ code: 'DEVICE_NOT_ACTIVATED' }),
  });

  await new LicenseClient(options).activate();
  const { file } = await fetchLicenseFile({
    ...options,
    licenseKey: options.licenseKey.toLowerCase(),
  });
  expect((await verifyLicenseFile(file, options)).features).toEqual(['reports']);
  expect((await verifyLicenseFile(file, { ...options, fingerprint: 'laptop-2' })).code).toBe(
    'HARDWARE_MISMATCH',
  );
});

test('a machine that gave its file back, and told nobody, gets a working one for a new request', async () => {
  const { run, upload, trust, options } = await isolatedMachine({ max_activations: 1 });
  await run(`request --product ${options.product} --out first`);
  await upload('first');
  await run('deactivate atlas.lic --out receipt');
  await run(`request --product ${options.product} --out second`);
  expect([await upload('second'), await run(`verify atlas.lic ${trust}`)]).toEqual(['200', 0]);
  expect(await upload('receipt')).toBe('409 CONFLICT');
});
