import { setTimeout as sleep } from 'node:timers/promises';
import type { RunningServer } from './server';

/** Waits until no job is running or due. Retries that lie ahead do not count. */
export async function jobsDone(server: RunningServer) {
  const busy = `SELECT task_identifier FROM graphile_worker.jobs
    WHERE locked_at IS NOT NULL OR (run_at <= now() AND attempts < max_attempts)`;
  while ((await server.sql(busy)).length > 0) await sleep(15);
}

/** Brings every waiting retry forward, and waits for it. */
export async function hurryJobs(server: RunningServer) {
  await server.sql(`
    SELECT graphile_worker.reschedule_jobs(array_agg(id), run_at => now()),
           pg_notify('jobs:insert', '{"count":1}')
    FROM graphile_worker.jobs`);
  await jobsDone(server);
}

/** Runs a scheduled job now, `times` at once. */
export async function runJob(server: RunningServer, name: string, times = 1) {
  await server.sql('SELECT graphile_worker.add_job($1) FROM generate_series(1, $2)', [name, times]);
  await jobsDone(server);
}
