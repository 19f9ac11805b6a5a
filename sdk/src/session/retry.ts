import { randomId } from '../keys';
import { jitter, sleep } from '../platform/timers';
import {
  sendRuntimeRequest,
  type AnswerTo,
  type Connection,
  type Outcome,
  type RuntimeOperation,
  type RuntimeRequest,
} from '../transport';

export interface RetryOptions {
  /** How often to try again after a network fault, a 429 or a 5xx. Default 2. */
  retries?: number;
  /** The wait before the first retry; each further one waits twice as long. Default 300. */
  retryDelayMs?: number;
}

/** Asked to wait longer than this, a call gives up: it must neither hang nor come back early. */
const LONGEST_WAIT_MS = 10_000;

/** All attempts share one idempotency key, so an answer that was lost does not repeat its effect. */
export async function sendWithRetries<Operation extends RuntimeOperation>(
  connection: Connection,
  request: RuntimeRequest<Operation>,
  { retries = 2, retryDelayMs = 300 }: RetryOptions,
  withinMs = Infinity,
): Promise<Outcome<AnswerTo<Operation>>> {
  const deadline = performance.now() + withinMs;
  const idempotencyKey = randomId();
  for (let attempt = 0; ; attempt++) {
    const outcome = await sendRuntimeRequest(connection, { ...request, idempotencyKey });
    const askedToWait = (outcome.retryAfter ?? 0) * 1000;
    const canWait = askedToWait <= Math.min(LONGEST_WAIT_MS, deadline - performance.now());
    const tryAgain = outcome.kind === 'unreachable' && attempt < retries && canWait;
    if (!tryAgain) return outcome;
    await sleep(askedToWait + jitter(Math.min(retryDelayMs * 2 ** attempt, LONGEST_WAIT_MS)));
  }
}
