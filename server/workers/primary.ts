import cluster, { type Worker } from 'node:cluster';
import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { closeDatabase } from '@/lib/platform/database';
import { readSettings } from '@/lib/platform/settings';
import { Listener } from '../http/listener';
import { prepareServer, type RunningServer } from '../serve';
import { PROJECT_ROOT } from '../project-root';
import type { Teardown } from '../teardown';
import { gatherMetricsOnRequest } from './metrics';

export const READY = 'licet:ready';
const REPLACEMENT_PAUSE_MS = 1000;

interface Run {
  worker: Worker;
  /** Says how it ended. */
  ended: Promise<string>;
}

/**
 * Node hands a worker one connection at a time, and holds it open until the worker confirms. If the
 * worker dies first, Node forgets the connection, and its client would wait for ever.
 */
function closeUnconfirmedConnection({ process: child }: Worker): void {
  let latest: { close(): void } | undefined;
  child.send = new Proxy(child.send, {
    apply(send, _self, [message, handle, ...rest]) {
      if (message?.act === 'newconn') latest = handle;
      return Reflect.apply(send, child, [message, handle, ...rest]);
    },
  });
  child.once('exit', () => latest?.close());
}

function fork(number: number): Run {
  const worker = cluster.fork({ LICET_WORKER: `${number}` });
  // A message to a dying worker fails. Its end is reported below.
  worker.on('error', () => {});
  closeUnconfirmedConnection(worker);
  const ended = new Promise<string>((resolve) =>
    worker.once('exit', (code, signal) => resolve(signal ?? `exit code ${code}`)),
  );
  return { worker, ended };
}

function untilReady({ worker, ended }: Run): Promise<void> {
  return new Promise((resolve, reject) => {
    worker.on('message', (message) => message === READY && resolve());
    void ended.then((how) => reject(new Error(`A worker did not start (${how}).`)));
  });
}

/** Runs a worker, and another whenever it ends, until `stopping` fires. */
function keepRunning(
  number: number,
  stopping: AbortSignal,
): Record<'ready' | 'done', Promise<void>> {
  let run = fork(number);
  stopping.addEventListener('abort', () => run.worker.process.kill('SIGTERM'));
  async function replace(): Promise<void> {
    for (;;) {
      const how = await run.ended;
      await sleep(REPLACEMENT_PAUSE_MS, undefined, { signal: stopping }).catch(() => {});
      if (stopping.aborted) return;
      console.warn(`Worker ${number} ended (${how}). Starting another.`);
      run = fork(number);
    }
  }
  return { ready: untilReady(run), done: replace() };
}

/** This process keeps the database and hands out connections. `count` others answer them. */
export async function startWorkers(teardown: Teardown, count: number): Promise<RunningServer> {
  const given = readSettings(process.env);
  const reserved = await Listener.open(given.HOST, given.PORT);
  const server = await prepareServer(teardown, reserved.port, { processes: count }).finally(() =>
    reserved.close(),
  );
  await closeDatabase();

  cluster.setupPrimary({ exec: join(PROJECT_ROOT, 'dist/licet.js'), args: ['worker'] });
  gatherMetricsOnRequest();
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const workers = Array.from({ length: count }, (_, n) => keepRunning(n + 1, stopping.signal));
  teardown.add(() => {
    stopping.abort();
    return Promise.all(workers.map(({ done }) => done));
  });
  await Promise.all(workers.map(({ ready }) => ready));
  return server;
}
