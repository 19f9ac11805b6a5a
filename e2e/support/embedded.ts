import { type SpawnOptions, spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ADMIN_TOKEN, LICET, readyAddress } from './server';
import { type Environment, launch } from './program';

type Options = Omit<SpawnOptions, 'env'> & { command?: string[] };

/** A folder that lasts for one test. Others may pass through it, as through most real ones. */
export function temporaryFolder(mode = 0o755) {
  const folder = mkdtempSync('/tmp/licet-test-');
  chmodSync(folder, mode);
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Launches `licet start` for one test, with nothing prepared for it. */
export function launchLicet(env: Environment, { command, ...options }: Options = {}) {
  const program = launch(command ?? [...LICET, 'start'], {
    ...options,
    env: { PORT: '0', LICET_ADMIN_TOKEN: ADMIN_TOKEN, ...env },
  });
  onTestFinished(async () => void (await program.stop()));
  return program;
}

export async function startLicet(env: Environment, options?: Options) {
  const program = launchLicet(env, options);
  const url = await readyAddress(program);
  const headers = { Authorization: `Bearer ${ADMIN_TOKEN}`, 'Content-Type': 'application/json' };
  const products = `${url}/api/v1/products`;
  return {
    ...program,
    url,
    addProduct: async (name: string) =>
      (await fetch(products, { method: 'POST', headers, body: JSON.stringify({ name }) })).status,
    async productNames(): Promise<string[] | undefined> {
      const { data } = await (await fetch(`${products}?limit=200`, { headers })).json();
      return data?.map((product: { name: string }) => product.name);
    },
  };
}

/** The last line of a start that must fail. It has to fail plainly, without a stack trace. */
export async function refusal(env: Environment, options?: Options) {
  const program = launchLicet(env, options);
  const exitCode = await Promise.race([program.exited, readyAddress(program).catch(() => 1)]);
  if (exitCode !== 1 || /^\s+at /m.test(program.output())) {
    throw new Error(`Expected a plain refusal, but got ${exitCode}:\n${program.output()}`);
  }
  return program.output().trim().split('\n').at(-1);
}

export function postgresPid(dataDirectory: string) {
  return Number.parseInt(readFileSync(join(dataDirectory, 'postgres/postmaster.pid'), 'utf8'));
}

export function isRunning(pid: number) {
  return /^[^Z\s]/.test(
    spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`], { encoding: 'utf8' }).stdout.trim(),
  );
}
