import { spawnSync } from 'node:child_process';
import { get } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { type Api, startApi, tally, times } from '@/e2e/support/api';
import {
  isRunning,
  postgresPid,
  refusal,
  startLicet,
  temporaryFolder,
} from '@/e2e/support/embedded';
import { eventually, FAULT_TEST, startLoad, UNAVAILABLE } from '@/e2e/support/load';
import { LICET, setupLinkOf, startServer } from '@/e2e/support/server';
import { freePort } from '@/e2e/support/program';
import { startRedis } from '@/e2e/support/services';
import { findRunningDatabase } from '@/server/data/embedded-database';

vi.setConfig({ testTimeout: FAULT_TEST.timeout });

const laptop = { fingerprint: 'laptop' };

function childrenOf(pid: number) {
  const { stdout } = spawnSync('ps', ['-o', 'pid=,args=', '--ppid', `${pid}`], {
    encoding: 'utf8',
  });
  return [...stdout.matchAll(/(\d+) (.*)/g)].map(([, pid, args]) => ({ pid: +pid!, args: args! }));
}

function killPostgres(dataDirectory: string) {
  const postmaster = postgresPid(dataDirectory);
  // Stopped first, so that it neither starts nor reaps another while they are listed.
  process.kill(postmaster, 'SIGSTOP');
  for (const { pid } of childrenOf(postmaster)) process.kill(pid, 'SIGKILL');
  process.kill(postmaster, 'SIGKILL');
}

test('kill -9 of PostgreSQL, and then of the app, loses nothing that was acknowledged', async () => {
  const env = { LICET_DATA_DIR: temporaryFolder(), PORT: `${await freePort()}` };
  const first = await startLicet(env);
  const load = await startLoad(first.url, 4);

  killPostgres(env.LICET_DATA_DIR);
  await first.waitFor(/The embedded database stopped/);
  await load.served();
  expect(load.count('writes', 'no answer') + load.count('validations', 'no answer')).toBe(0);

  await first.kill();
  await startLicet(env);
  const databaseUrl = await findRunningDatabase(env.LICET_DATA_DIR);
  expect(await load.audit(databaseUrl!)).toEqual([UNAVAILABLE, 'no answer']);
});

test('SIGTERM under load writes out the batches', async () => {
  const { server, api } = await startApi({ port: await freePort() });
  const load = await startLoad(server.url);
  const { app, license } = await api.issue();
  await app('activate', laptop);
  await app('validate', { ...laptop, hostname: 'last-word' });
  expect(await server.stop()).toBe(0);

  const devices = 'SELECT hostname FROM devices WHERE license_id = $1';
  expect(await server.sql(devices, [license.id])).toEqual([{ hostname: 'last-word' }]);
  expect(await server.sql('SELECT FROM events WHERE sequence IS NULL')).toEqual([]);
  const next = await startServer({ databaseUrl: server.databaseUrl, port: server.port });
  onTestFinished(async () => void (await next.stop()));
  expect(await load.audit(server.databaseUrl)).toEqual(['no answer']);
});

test('without Redis, dead or frozen, nobody is locked out, and sharing resumes', async () => {
  let redis = await startRedis();
  const { server, api } = await startApi({ env: { REDIS_URL: redis.url } });
  onTestFinished(async () => void (await Promise.all([server.stop(), redis.kill()])));
  const load = await startLoad(server.url);
  const logged = (text: string) => server.output().split(text).length - 1;

  process.kill(redis.pid, 'SIGSTOP');
  await server.waitFor(/Redis is lost/);
  await load.served();
  process.kill(redis.pid, 'SIGCONT');
  await server.waitFor(/Redis is back/);

  await redis.kill();
  await load.served();
  // Each process still holds a guesser to the limit.
  const guesses = await Promise.all(times(125, () => api.app('no-such-key')('validate', laptop)));
  expect(tally(guesses)).toEqual({ '401 LICENSE_NOT_FOUND': 120, '429 RATE_LIMITED': 5 });
  redis = await startRedis(redis.port);
  await eventually(() => logged('Redis is back') >= 2);
  expect(await load.audit(server.databaseUrl)).toEqual([]);
});

test('a Redis that is down does not stop the start', async () => {
  const REDIS_URL = `redis://:hunter2@127.0.0.1:${await freePort()}`;
  const { server, api } = await startApi({ env: { REDIS_URL } });
  onTestFinished(async () => void (await server.stop()));
  expect(await api.outcome('GET /products')).toBe('200');
  await server.waitFor(/ECONNREFUSED.*Redis is lost/);
  expect(server.output()).not.toContain('hunter2');
});

test('workers share a port, report together, are replaced, and stop with the primary', async () => {
  const env = { LICET_DATA_DIR: temporaryFolder() };
  const licet = await startLicet(env, { command: [...LICET, 'start', '--workers', '2'] });
  const workers = () =>
    childrenOf(licet.pid).filter(({ args }) => args.endsWith('licet.js worker'));
  const load = await startLoad(licet.url);
  const scrape = async (api: Api, series: RegExp) =>
    [...(await api.send('GET ~/metrics')).text.matchAll(series)].map(([, found]) => found).sort();
  const busyWorkers = () =>
    scrape(load.api, /^licet_requests_total{(?=.*"activateLicense")(?=.*"200").*worker="(\d)"/gm);
  await expect.poll(busyWorkers, { timeout: 60_000 }).toEqual(['1', '2']);

  // A worker that loads the pages must not replace the link that the primary printed.
  const setupPage = await (await fetch(setupLinkOf(licet)!)).text();
  expect(setupPage).toContain('type="password"');

  const [doomed] = workers();
  process.kill(doomed!.pid, 'SIGKILL');
  await licet.waitFor(/Worker \d ended \(SIGKILL\)\. Starting another/);
  await load.audit((await findRunningDatabase(env.LICET_DATA_DIR))!);
  const reporting = () => scrape(load.api, /^process_resident_memory_bytes{worker="(\d)"/gm);
  await expect.poll(reporting, { timeout: 60_000 }).toEqual(['1', '2']);

  const processes = [...workers().map(({ pid }) => pid), postgresPid(env.LICET_DATA_DIR)];
  expect(await licet.stop()).toBe(0);
  expect(processes.map(isRunning)).toEqual([false, false, false]);
});

test('a connection on its way to a worker that dies is closed, not left waiting', async () => {
  const env = { LICET_DATA_DIR: temporaryFolder() };
  const licet = await startLicet(env, { command: [...LICET, 'start', '--workers', '2'] });
  const doomed = childrenOf(licet.pid).find(({ args }) => args.endsWith('licet.js worker'))!;
  process.kill(doomed.pid, 'SIGSTOP');
  const outcomes: (number | string)[] = [];
  for (let count = 0; count < 6; count++) {
    get(`${licet.url}/healthz`, { agent: false }, (response) =>
      outcomes.push(response.resume().statusCode!),
    ).on('error', () => outcomes.push('closed'));
  }
  try {
    await expect.poll(() => outcomes, { timeout: 30_000 }).toHaveLength(5);
  } finally {
    process.kill(doomed.pid, 'SIGKILL');
  }
  await expect
    .poll(() => outcomes, { timeout: 20_000 })
    .toEqual([...times(5, () => 200), 'closed']);
});

test('a count of workers that makes no sense is refused', async () => {
  expect(await refusal({}, { command: [...LICET, 'start', '--workers', '0'] })).toMatch(
    'Use a number from 1 to 64.',
  );
});
