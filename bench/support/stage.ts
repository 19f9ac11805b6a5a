import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findRunningDatabase } from '@/server/data/embedded-database';
import { PROJECT_ROOT } from '@/server/project-root';
import type { Teardown } from '@/server/teardown';

export const ADMIN_TOKEN = 'a-token-for-benchmarks-on-loopback-only';

type Environment = Record<string, string>;

export interface Server {
  port: number;
  url: string;
  pid: number;
}

/** A server with its default settings and its embedded database, seeded. */
export interface Stage extends Server {
  licenses: number;
  directory: string;
  databaseUrl: string;
}

function run(program: string, args: string[], env: Environment): ChildProcess {
  const { PATH, BENCH_NODE_FLAGS = '' } = process.env;
  const flags = program === 'licet' ? BENCH_NODE_FLAGS.split(' ').filter(Boolean) : [];
  return spawn(process.execPath, [...flags, join(PROJECT_ROOT, 'dist', `${program}.js`), ...args], {
    env: { PATH, NODE_ENV: 'production', ...env },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Starts a bundled program on loopback, and waits until it answers. */
export async function startServer(
  teardown: Teardown,
  [program, ...args]: [string, ...string[]],
  env: Environment,
): Promise<Server> {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const child = run(program, args, { HOST: '127.0.0.1', PORT: `${port}`, ...env });
  const exited = once(child, 'exit');
  teardown.add(() => child.kill() && exited);
  while (!(await fetch(`${url}/readyz`).catch(() => undefined))) {
    if (child.exitCode !== null) throw new Error(`${program} did not start.`);
    await sleep(100);
  }
  return { port, url, pid: child.pid as number };
}

/** With BENCH_DATA set to a folder, the seeded data stays there for the next run. */
function dataDirectory(teardown: Teardown, licenses: number): string {
  if (process.env.BENCH_DATA) return join(process.env.BENCH_DATA, `${licenses}`);
  const directory = mkdtempSync(join(tmpdir(), 'licet-bench-'));
  teardown.add(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

export async function openStage(
  teardown: Teardown,
  licenses: number,
  settings: Environment = {},
): Promise<Stage> {
  const LICET_DATA_DIR = dataDirectory(teardown, licenses);
  const env = { LICET_DATA_DIR, LICET_ADMIN_TOKEN: ADMIN_TOKEN, LICET_RATE_LIMIT: '1000000000' };
  const server = await startServer(teardown, ['licet', 'start'], { ...env, ...settings });

  // Next is loaded by the first page, and slows every promise from then on.
  await (await fetch(`${server.url}/sign-in`)).arrayBuffer();
  console.log(`Seeding ${licenses.toLocaleString('en')} licenses`);
  const [failed] = await once(run('bench-seed', [`${licenses}`], { LICET_DATA_DIR }), 'exit');
  if (failed) throw new Error('The licenses could not be seeded.');
  return {
    ...server,
    licenses,
    directory: LICET_DATA_DIR,
    databaseUrl: (await findRunningDatabase(LICET_DATA_DIR)) as string,
  };
}

export async function residentMiB({ url }: Server): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`)).text();
  return Math.round(
    Number(/^process_resident_memory_bytes\S* (\d+)/m.exec(metrics)?.[1]) / 2 ** 20,
  );
}
