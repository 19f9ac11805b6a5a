import { EventEmitter, setMaxListeners } from 'node:events';
import {
  Logger,
  parseCronItems,
  run,
  type ParsedCronItem,
  type Runner,
  type Task,
  type WorkerEvents,
  type WorkerPool,
} from 'graphile-worker';
import type pg from 'pg';
import { database } from './database';
import { Lanes } from './lanes';
import { log } from './log';
import { addJob, capacityOf, placeOf, type Job } from './queue';
import { beat, HEARTBEAT_MS } from './worker-heartbeat';

const POLL_MS = 1000;
/** How long running jobs may go on once the process is stopping. */
const PATIENCE_MS = 3000;

/** Only the text is kept: what the library attaches to it can hold a job's payload. */
const logger = new Logger(() => (level, message) => {
  log()[String(level) === 'error' ? 'warn' : 'debug'](message);
});

function taskOf(job: Job<unknown>, lanes: Lanes): Task {
  return async (payload, { job: { attempts, max_attempts }, abortSignal }) => {
    const place = placeOf(job, payload);
    // Workers that look for jobs at the same moment can all take one from the same lane.
    if (!lanes.hasRoom(place)) return addJob(database(), job, payload);
    // All running jobs listen to this one signal.
    setMaxListeners(0, abortSignal);
    const attempt = { last: attempts >= max_attempts, signal: abortSignal };
    return lanes.occupy(place, () => job.run(payload, attempt));
  };
}

function schedulesOf(jobs: Job<unknown>[]): ParsedCronItem[] {
  // The next run is the retry.
  const options = { maxAttempts: 1, backfillPeriod: 0 };
  return parseCronItems(
    jobs.flatMap(({ name, schedule }) =>
      schedule ? { task: name, match: schedule, options } : [],
    ),
  );
}

/** One worker looks for due jobs, and each that finds one wakes the next: idling costs one query. */
function keepWatch(events: WorkerEvents, workers: WorkerPool, connections: pg.Pool): void {
  let watching = true;
  const running = new Set<string>();
  const wakeOne = (): void => void (watching && workers.nudge(1));
  const timers = [
    setInterval(wakeOne, POLL_MS),
    setInterval(() => {
      beat(connections, workers.id, [...running]).catch((err: unknown) =>
        log().debug({ err }, 'no heartbeat'),
      );
    }, HEARTBEAT_MS),
  ];
  events.on('job:start', wakeOne);
  events.on('job:start', ({ job }) => running.add(job.id));
  events.on('job:complete', ({ job }) => running.delete(job.id));
  events.once('pool:gracefulShutdown', () => (watching = false));
  events.once('pool:release', () => timers.forEach(clearInterval));
}

/** Runs jobs until it is stopped, or until the database has been away for minutes. */
export function startRunner(jobs: Job<unknown>[], connections: pg.Pool): Promise<Runner> {
  const lanes = new Lanes();
  const events = new EventEmitter() as WorkerEvents;
  events.once('pool:create', ({ workerPool }) => keepWatch(events, workerPool, connections));
  return run({
    pgPool: connections,
    taskList: Object.fromEntries(jobs.map((job) => [job.name, taskOf(job, lanes)])),
    parsedCronItems: schedulesOf(jobs),
    forbiddenFlags: () => lanes.full(),
    noHandleSignals: true,
    preset: {
      worker: {
        events,
        logger,
        // Jobs mostly wait for other servers, so many can run at once.
        concurrentJobs: jobs.reduce((sum, job) => sum + capacityOf(job), 0),
        pollInterval: 600_000,
        gracefulShutdownAbortTimeout: PATIENCE_MS,
        // A connection pooler may not keep them.
        preparedStatements: false,
        // Only in batches are these writes retried. Otherwise an outage would end the process.
        completeJobBatchDelay: 0,
        failJobBatchDelay: 0,
      },
    },
  });
}
