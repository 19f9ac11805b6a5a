import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { poolSizes } from './connection-budget';
import { createPool } from './connection-pool';
import { startRunner } from './job-runner';
import { log } from './log';
import { processWide } from './process-wide';
import type { Job } from './queue';

const RESTART_PAUSE_MS = 2000;
/** A job that outlasts this is left for the next process to take over. */
const STOP_LIMIT_MS = 5000;

const held = processWide<{ stop?: () => Promise<void> }>('worker', () => ({}));

/**
 * Behind a pooler, the queue's LISTEN would stay on a connection that others then use, and the pooler
 * would log a warning for every job. A pooler gives itself away by naming a process id of its own.
 */
function listenOnlyIfDirect(client: pg.PoolClient & { processID?: number }): void {
  const send = client.query.bind(client) as (...args: unknown[]) => unknown;
  const ifDirect = (statements: string): string =>
    `DO $$ BEGIN IF pg_backend_pid() = ${client.processID} THEN ${statements} END IF; END $$`;
  Object.assign(client, {
    query: (text: unknown, ...rest: unknown[]) =>
      send(typeof text === 'string' && text.startsWith('LISTEN') ? ifDirect(text) : text, ...rest),
  });
}

async function work(jobs: Job<unknown>[], stopping: AbortSignal): Promise<void> {
  const connections = createPool(poolSizes().jobs).on('connect', listenOnlyIfDirect);
  while (!stopping.aborted) {
    try {
      const runner = await startRunner(jobs, connections);
      // It refuses to stop twice, and may have stopped by itself.
      const stop = (): Promise<void> => runner.stop().catch(() => {});
      if (stopping.aborted) void stop();
      stopping.addEventListener('abort', stop);
      await runner.promise.finally(() => stopping.removeEventListener('abort', stop));
    } catch (err) {
      log().warn({ err }, 'the job worker could not run');
    }
    await sleep(RESTART_PAUSE_MS, undefined, { signal: stopping }).catch(() => {});
  }
  await connections.end();
}

/** Starts this process's worker, unless it is running already. */
export function startWorker(jobs: Job<unknown>[]): void {
  if (held().stop) return;
  const stopping = new AbortController();
  const stopped = work(jobs, stopping.signal);
  held().stop = async () => {
    stopping.abort();
    await Promise.race([stopped, sleep(STOP_LIMIT_MS, undefined, { ref: false })]);
  };
}

export async function stopWorker(): Promise<void> {
  await held().stop?.();
}
