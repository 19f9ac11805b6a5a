import type { RawSql } from './plain-transaction';

export interface Attempt {
  /** Whether a failure now is the end of the job. */
  last: boolean;
  /** Fires when the process is stopping and can wait no longer. */
  signal: AbortSignal;
}

/** What a change needs to know to queue a job. */
export interface JobKind<Payload> {
  name: string;
  /**
   * Jobs of one lane get only a few of a process's workers, so that a slow counterpart holds up
   * nobody else. The default is one lane for the whole kind.
   */
  lane?(payload: Payload): string;
  /** How many of this kind a process runs at once. No other kind can take these workers. */
  capacity?: number;
  /** Whose job it is, where vendors are to share the capacity fairly. */
  vendor?(payload: Payload): string;
  /** A job that takes this long has hung, and a lane in which that keeps happening is rested. */
  hangsAfterMs?: number;
}

/**
 * Work that is done after its change has committed, at least once: `run` has to bear repetition.
 * If it throws, it is tried again, first after three seconds and for about three days.
 */
export interface Job<Payload = void> extends JobKind<Payload> {
  /** Also runs it on this crontab schedule, in UTC, once however many processes there are. */
  schedule?: string;
  run(payload: Payload, attempt: Attempt): Promise<void>;
}

/** The pauses grow to six hours, so this many attempts span 71 hours. */
const ATTEMPTS = 21;

export const LANE_WIDTH = 3;

export function capacityOf({ capacity, lane }: JobKind<never>): number {
  return capacity ?? (lane ? 4 : 1) * LANE_WIDTH;
}

/** Where one job runs. The queue passes over a job while any of its flags is full. */
export interface Place {
  kind: JobKind<never>;
  share?: string;
  lane: string;
  flags: string[];
}

export function placeOf<Payload>(kind: JobKind<Payload>, payload: Payload): Place {
  const share = kind.vendor && `${kind.name} of ${kind.vendor(payload)}`;
  const lane = kind.lane?.(payload) ?? kind.name;
  return { kind, share, lane, flags: [...new Set([kind.name, share ?? lane, lane])] };
}

/** Queues a job. Given a change's `db`, it commits or fails together with the change. */
export async function addJob<Payload>(
  db: RawSql,
  kind: JobKind<Payload>,
  payload: NoInfer<Payload>,
  delaySeconds = 0,
): Promise<void> {
  await db.$executeRaw`
    SELECT FROM graphile_worker.add_job(
      ${kind.name}, ${JSON.stringify(payload ?? {})}::json,
      run_at => now() + make_interval(secs => ${delaySeconds}),
      max_attempts => ${ATTEMPTS}::int,
      flags => ${placeOf(kind, payload).flags}::text[])`;
}
