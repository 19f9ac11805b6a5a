import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '@/sdk/test/scratch-folder';
import { PROJECT_ROOT } from '@/server/project-root';
import { startRigs } from '../support/client-rig';
import { drop, pass } from '../support/fault-proxy';
import { launch } from '../support/program';

const rig = await startRigs();

/** Returns the function that runs Node as one user of one machine. */
function installation({ baseUrl, publicKey, product }) {
  const home = scratchFolder();
  const folders = { HOME: home, XDG_CACHE_HOME: '', XDG_DATA_HOME: '', LOCALAPPDATA: home };
  const vendor = {
    LICENSE_SERVER: baseUrl,
    LICENSE_PUBLIC_KEY: publicKey,
    LICENSE_PRODUCT: product,
  };
  return (args, env = {}) => {
    const program = launch([process.execPath, ...args], {
      cwd: PROJECT_ROOT,
      env: { ...folders, ...vendor, ...env },
    });
    onTestFinished(() => program.stop());
    return program;
  };
}

test('the command-line example, from activation to deactivation', async () => {
  const { options, proxy, sale, limitExports } = await rig();
  await limitExports(1);
  const node = installation(options);
  const atlas = async (...args) => {
    const program = node(['examples/cli/atlas.mjs', ...args]);
    return `${await program.exited} ${program.output().trim()}`;
  };

  expect(await atlas()).toMatch(/^2 Usage/);
  expect(await atlas('status')).toMatch(/^1 .*LICENSE_MISSING/);
  expect(await atlas('activate', 'AAAAA-BBBBB-CCCCC')).toMatch(/^1 .*LICENSE_NOT_FOUND/);
  expect(await atlas('activate', options.licenseKey)).toBe('0 This license is active.');
  expect(await atlas('export')).toBe('0 Exported. Exports left: 0.');
  expect(await atlas('export')).toMatch(/^1 .*FEATURE_QUOTA_EXCEEDED/);

  proxy.always(drop);
  expect(await atlas('status')).toBe('0 This license is active.');
  expect(await atlas('deactivate')).toMatch(/^1 .*UNREACHABLE/);
  proxy.always(pass);
  expect(await atlas('deactivate')).toMatch(/^0 .*free again/);
  expect(await atlas('status')).toMatch(/^1 .*LICENSE_MISSING/);
  expect((await sale.devices()).map(({ status }) => status)).toEqual(['deactivated']);
});

test('the Express example, through a suspension and a restart in an outage', async () => {
  const { options, proxy, sale } = await rig();
  const node = installation(options);
  async function start() {
    const env = { PORT: '0', LICENSE_KEY: options.licenseKey, LICENSE_INTERVAL: '0.2' };
    const program = node(['examples/express/server.mjs'], env);
    const [, url] = await program.waitFor(/Listening at (\S+)\n/);
    const statuses = () =>
      Promise.all(
        ['/health', '/', '/export'].map(async (path) => (await fetch(url + path)).status),
      );
    return { ...program, url, statuses };
  }

  const first = await start();
  expect(await (await fetch(first.url)).json()).toEqual({ plan: { code: 'pro', name: 'Pro' } });
  await sale.suspend();
  await expect.poll(first.statuses, { timeout: 30_000 }).toEqual([200, 403, 403]);
  await sale.reinstate();
  await expect.poll(first.statuses, { timeout: 30_000 }).toEqual([200, 200, 200]);
  await new Promise((resolve) => proxy.next((forward) => (resolve(), forward())));
  await first.stop();

  proxy.always(drop);
  const second = await start();
  await second.waitFor(/could not be reached/);
  expect(await second.statuses()).toEqual([200, 200, 200]);
  expect(await sale.devices()).toHaveLength(1);
});

test('neither background validation nor a lease keeps a process alive', async () => {
  const { options, sale } = await rig({ policy: { max_floating_users: 1 } });
  const script = `
    import { LicenseClient } from '@licet/sdk';
    const license = new LicenseClient(${JSON.stringify({ ...sale.options, fingerprint: 'desk' })});
    console.log((await license.start()).code, (await license.checkout()).isValid);`;
  const program = installation(options)(['--input-type=module', '--eval', script]);
  expect([await program.exited, program.output()]).toEqual([0, 'VALID true\n']);
});
