// Jobs are kept as the arguments that add them again, whatever the queue's own tables look like then.
import type pg from 'pg';

export const QUEUED_JOBS = `(
  SELECT task_identifier, payload, queue_name, j.run_at, j.max_attempts, j.key, j.priority,
         ARRAY(SELECT jsonb_object_keys(j.flags)),
         -- An attempt that is under way has not failed.
         j.attempts - (j.locked_at IS NOT NULL)::int
  FROM graphile_worker.jobs j JOIN graphile_worker._private_jobs USING (id) ORDER BY id)`;

/** Empties the queue, and fills it with what `load` copies into the table that it is given. */
export async function replaceJobs(
  client: pg.Client,
  load: (table: string) => Promise<void>,
): Promise<void> {
  await client.query(`
    CREATE TEMPORARY TABLE restored_jobs (
      task text, payload json, queue_name text, run_at timestamptz, max_attempts int, key text,
      priority int, flags text[], attempts int, id bigint
    ) ON COMMIT DROP`);
  await load(
    'restored_jobs (task, payload, queue_name, run_at, max_attempts, key, priority, flags, attempts)',
  );
  await client.query(`
    DELETE FROM graphile_worker._private_jobs;
    UPDATE restored_jobs SET id = (graphile_worker.add_job(
      task, payload, queue_name => queue_name, run_at => run_at, max_attempts => max_attempts,
      job_key => key, priority => priority, flags => flags)).id;
    SELECT count(*) FROM restored_jobs r, graphile_worker.reschedule_jobs(ARRAY[r.id], attempts => r.attempts)
    WHERE r.attempts > 0`);
}
