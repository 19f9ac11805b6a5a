import { once } from 'node:events';
import { Redis } from 'ioredis';
import { log } from './log';
import { mergeCalls } from './merge-calls';
import type { Count } from './own-counts';
import { processWide } from './process-wide';
import { settings } from './settings';

/** The longest that a request waits for Redis. After that, none waits until it is back. */
const PATIENCE_MS = 1000;
const RECONNECT_MS = 1000;

/** For each key: reads or raises its count, starts its window if it has none, and gives back both. */
const COUNT = `
  local counts = {}
  for i, key in ipairs(KEYS) do
    local count = redis.call(ARGV[2 * i - 1], key)
    local left = redis.call('PTTL', key)
    if left == -1 then
      left = tonumber(ARGV[2 * i])
      redis.call('PEXPIRE', key, left)
    end
    counts[i] = { tonumber(count) or 0, math.max(left, 0) }
  end
  return counts`;

interface Question {
  key: string;
  command: 'INCR' | 'GET';
  seconds: number;
}

/** Counts in Redis. It never rejects: where Redis fails, there is no count. */
class SharedCounts {
  readonly #redis: Redis;
  /** A round trip costs forty times a count in memory, so simultaneous requests share one. */
  readonly #count = mergeCalls((questions: Question[]) => this.#countAll(questions), {
    mostAtOnce: 2,
    mostPerCall: 500,
  });
  #failing = false;

  constructor(url: string) {
    this.#redis = new Redis(url, {
      keyPrefix: 'licet:',
      connectTimeout: 5 * PATIENCE_MS,
      socketTimeout: PATIENCE_MS,
      retryStrategy: () => RECONNECT_MS,
      // A command fails with its connection, rather than waiting for the next.
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      autoResendUnfulfilledCommands: false,
      // After a failover, the address may lead to another server.
      reconnectOnError: ({ message }) => message.startsWith('READONLY'),
    });
    this.#redis.on('error', (error) => this.#fail(error));
    // A Redis that ends between two commands causes no error, but counts are no longer shared.
    this.#redis.on('close', () => this.#fail(new Error('Connection is closed.')));
  }

  /** Resolves once the first attempt to connect has ended, one way or the other. */
  async settled(): Promise<void> {
    if (this.#redis.status !== 'ready') await once(this.#redis, 'ready').catch(() => {});
  }

  async count(
    command: Question['command'],
    key: string,
    seconds: number,
  ): Promise<Count | undefined> {
    if (this.#redis.status !== 'ready') return undefined;
    return this.#count({ key, command, seconds }).catch((error: Error) => this.#fail(error));
  }

  async forget(key: string): Promise<void> {
    await this.#redis.del(key).catch((error: Error) => this.#fail(error));
  }

  async #countAll(questions: Question[]): Promise<Count[]> {
    const counts = (await this.#redis.eval(
      COUNT,
      questions.length,
      ...questions.map(({ key }) => key),
      ...questions.flatMap(({ command, seconds }) => [command, seconds * 1000]),
    )) as [number, number][];
    if (this.#failing) log().info('Redis is back, and rate limits are shared again');
    this.#failing = false;
    return counts.map(([used, msUntilReset]) => ({ used, msUntilReset }));
  }

  #fail({ message, code }: NodeJS.ErrnoException): undefined {
    if (!this.#failing)
      log().warn({ cause: message || code }, 'Redis is lost, so each process counts by itself');
    this.#failing = true;
  }
}

const held = processWide('shared-counts', () => {
  const url = settings().REDIS_URL;
  return { counts: url === undefined ? undefined : new SharedCounts(url) };
});

/** The counts that every process shares, if REDIS_URL is set. */
export function sharedCounts(): SharedCounts | undefined {
  return held().counts;
}
