import { database } from '@/lib/platform/database';
import type { Job } from '@/lib/platform/queue';

const BATCH = 5000;

/** Each table's rows that have had their time. docs/jobs.md states these periods. */
const STALE = {
  idempotency_keys: "created_at < now() - interval '24 hours'",
  webhook_deliveries: "created_at < now() - interval '30 days'",
  mail_messages: "created_at < now() - interval '30 days' AND status NOT IN ('queued', 'retrying')",
  bulk_changes: "finished_at < now() - interval '30 days'",
  // Longer than Stripe lists an event, so that reconciling never takes an old one for new.
  stripe_events: "created_at < now() - interval '90 days' AND status IN ('handled', 'dismissed')",
  stripe_buyers: "created_at < now() - interval '7 days'",
  daily_counts: 'day < current_date - 400',
  refusals: "created_at < now() - interval '30 days'",
  portal_links: 'expires_at < now()',
  ended_sessions: 'expires_at < now()',
  wallet_challenges: 'expires_at < now()',
  device_last_seen: 'NOT EXISTS (SELECT FROM devices WHERE id = device_id)',
  workers: "seen_at < now() - interval '1 day'",
};

/** In small bites that pass over locked rows, so that no request ever waits for this. */
async function removeStale(table: string, stale: string): Promise<number> {
  return database().$executeRawUnsafe(`
    DELETE FROM ${table} WHERE ctid = ANY(ARRAY(
      SELECT ctid FROM ${table} WHERE ${stale} LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))`);
}

export const cleanUp: Job = {
  name: 'clean_up',
  schedule: '17 * * * *',
  async run(_nothing, { signal }) {
    for (const [table, stale] of Object.entries(STALE))
      while (!signal.aborted && (await removeStale(table, stale)) === BATCH);

    await database().$executeRaw`
      SELECT FROM graphile_worker.complete_jobs(ARRAY(
        SELECT id FROM graphile_worker.jobs
        WHERE attempts >= max_attempts AND run_at < now() - interval '7 days'))`;
  },
};
