import type pg from 'pg';

export const HEARTBEAT_MS = 3000;
const PRESUMED_DEAD_AFTER = '15 seconds';

/**
 * Says that this worker lives, and frees the jobs of any that has gone silent. Left to itself, the
 * queue would keep the jobs of a killed process locked for four hours. The same goes for a job that
 * this worker holds but is not `running`, because the connection broke as it was handed over.
 */
export async function beat(
  connections: pg.Pool,
  workerId: string,
  running: string[],
): Promise<void> {
  await connections.query(
    `WITH alive AS (
       INSERT INTO workers (id, seen_at) VALUES ($1, now())
       ON CONFLICT (id) DO UPDATE SET seen_at = now()
     ), mislaid AS (
       UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL
       WHERE locked_by = $1 AND locked_at < now() - $2::interval AND id <> ALL($3)
     ), held AS (
       SELECT DISTINCT locked_by FROM graphile_worker.jobs
       WHERE locked_at < now() - $2::interval AND locked_by <> $1
         AND locked_by NOT IN (SELECT id FROM workers WHERE seen_at > now() - $2::interval)
     )
     SELECT graphile_worker.force_unlock_workers(ARRAY[locked_by]) FROM held`,
    [workerId, PRESUMED_DEAD_AFTER, running],
  );
}
