import type { Context } from '@/lib/api/context';

/** The records of these say more than the queue does, and have their own items. */
const SHOWN_ELSEWHERE = ['deliver_mail', 'handle_stripe_event'];

/** The vendor's jobs, and those that work for every vendor at once. */
export function failingJobs(ctx: Context): Promise<{ name: string; count: number }[]> {
  // A scheduled job has one attempt, and its row says nothing once the next run, within an hour, is over.
  return ctx.db.$queryRaw`
    SELECT t.identifier AS name, count(*)::int AS count
    FROM graphile_worker._private_jobs j JOIN graphile_worker._private_tasks t ON t.id = j.task_id
    WHERE j.last_error IS NOT NULL AND t.identifier <> ALL(${SHOWN_ELSEWHERE})
      AND (j.max_attempts > 1 OR j.updated_at > now() - interval '1 hour')
      AND coalesce(j.payload ->> 'vendor_id', j.payload ->> 'vendorId', ${ctx.vendorId}) = ${ctx.vendorId}
    GROUP BY 1 ORDER BY 1`;
}

export const LATE_MINUTES = 15;

/** The vendor's jobs that nothing has taken up, because no worker runs or none keeps pace. */
export async function countLateJobs(ctx: Context): Promise<number> {
  const [late] = await ctx.db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int AS count FROM graphile_worker._private_jobs
    WHERE is_available AND run_at < now() - make_interval(mins => ${LATE_MINUTES})
      AND payload ->> 'vendor_id' = ${ctx.vendorId}`;
  return late?.count ?? 0;
}
