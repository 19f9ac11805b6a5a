import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isListening } from '../local-socket';

const LOCK_NAME = /^lock-[\da-f]{12}$/;
const ATTEMPTS = 4;

type Release = () => Promise<void>;

/**
 * Takes a folder for this process, or returns nothing if another has it.
 *
 * The lock is a listening socket: the system ends it with its process, even after `kill -9`, and
 * unlike a process id it means the same after a reboot and in another container. Each contender
 * opens its own and then looks for others, so two can never both find themselves alone.
 */
export async function lockDirectory(folder: string): Promise<Release | undefined> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const own = join(folder, `lock-${randomBytes(6).toString('hex')}`);
    const release = await listen(own);
    const others = readdirSync(folder)
      .filter((name) => LOCK_NAME.test(name))
      .map((name) => join(folder, name))
      .filter((path) => path !== own);
    if (!(await Promise.all(others.map(isListening))).includes(true)) {
      for (const abandoned of others) rmSync(abandoned, { force: true });
      return release;
    }
    // The other may be a contender that is stepping back too.
    await release();
    await sleep(randomInt(10, 150));
  }
  return undefined;
}

async function listen(path: string): Promise<Release> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(path), 'listening');
  return async () => void (await once(server.close(), 'close'));
}
