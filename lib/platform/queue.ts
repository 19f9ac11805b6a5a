import type { Prisma } from './generated/client';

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

export function laneOf<Payload>(kind: JobKind<Payload>, payload: Payload): string {
  return kind.lane?.(payload) ?? kind.name;
}

/** Queues a job. Given a change's `db`, it commits or fails together with the change. */
export async function addJob<Payload>(
  db: Prisma.TransactionClient,
  kind: JobKind<Payload>,
  payload: NoInfer<Payload>,
  delaySeconds = 0,
): Promise<void> {
  await db.$executeRaw`
    SELECT FROM graphile_worker.add_job(
      ${kind.name}, ${JSON.stringify(payload ?? {})}::json,
      run_at => now() + make_interval(secs => ${delaySeconds}),
      max_attempts => ${ATTEMPTS}::int,
      flags => ARRAY[${laneOf(kind, payload)}])`;
}
