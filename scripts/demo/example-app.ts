import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { settings } from '@/lib/platform/settings';
import { Listener } from '@/server/http/listener';
import { PROJECT_ROOT } from '@/server/project-root';
import type { Teardown } from '@/server/teardown';
import type { SignIns } from './sample-data';

/** Short, so that a suspension in the dashboard shows while you watch. */
export const CHECK_SECONDS = 5;

/** Starts `examples/next-app` under the sample license, and returns its address. */
export async function startExampleApp(
  teardown: Teardown,
  server: string,
  { licenseKey, publicKey, product, password }: SignIns,
): Promise<string> {
  const port = await freePort(Number(new URL(server).port) + 1);
  const next = createRequire(import.meta.url).resolve('next/dist/bin/next');
  const child = spawn(process.execPath, [next, 'start', '-H', 'localhost', '-p', `${port}`], {
    cwd: join(PROJECT_ROOT, 'examples/next-app'),
    stdio: ['ignore', 'ignore', 'inherit'],
    // A customer's app knows nothing of the server's secret or database.
    env: {
      NODE_ENV: 'production',
      NEXT_TELEMETRY_DISABLED: '1',
      LICENSE_SERVER: server,
      LICENSE_KEY: licenseKey,
      LICENSE_PUBLIC_KEY: publicKey,
      LICENSE_PRODUCT: product,
      LICENSE_INTERVAL: `${CHECK_SECONDS}`,
      DATA_DIR: resolve(settings().LICET_DATA_DIR ?? '', 'example-app'),
      ADMIN_PASSWORD: password,
      AUTH_SECRET: randomUUID(),
      INTERNAL_SECRET: randomUUID(),
    },
  });
  const exited = once(child, 'exit');
  // Its writes are atomic, and a gentler signal would wait for the browser's open connections.
  teardown.add(() => child.kill('SIGKILL') && exited);

  const address = `http://localhost:${port}`;
  while (!(await fetch(address, { method: 'HEAD' }).catch(() => undefined))) {
    if ((child.exitCode ?? child.signalCode) !== null)
      throw new Error('The example app did not start.');
    await sleep(100);
  }
  return address;
}

async function freePort(preferred: number): Promise<number> {
  const probe = await Listener.open('localhost', preferred).catch(() =>
    Listener.open('localhost', 0),
  );
  await probe.close();
  return probe.port;
}
