import pg from 'pg';
import { driverUrl } from './database-url';
import { log } from './log';
import { MOST_WAITING, overloaded } from './overload';
import { requiredSetting } from './settings';
import { WatchedClient } from './silence-watch';

/** How long a request waits for a connection, or for a lock, before it is answered 503. */
export const WAIT_LIMIT_MS = 10_000;

/** How PostgreSQL lists these connections. */
export const APPLICATION_NAME = 'licet';

type Connected = Parameters<pg.Pool['connect']>[0];

class BoundedPool extends pg.Pool {
  override connect(): Promise<pg.PoolClient>;
  override connect(connected: Connected): void;
  override connect(connected?: Connected): Promise<pg.PoolClient> | void {
    if (this.waitingCount < MOST_WAITING.connection)
      return connected ? super.connect(connected) : super.connect();
    if (!connected) return Promise.reject(overloaded('connection'));
    connected(overloaded('connection'), undefined, () => {});
  }
}

export function createPool(max: number, options: pg.PoolConfig = {}): pg.Pool {
  const created = new BoundedPool({
    Client: WatchedClient,
    connectionString: driverUrl(requiredSetting('DATABASE_URL')),
    fallback_application_name: APPLICATION_NAME,
    max,
    connectionTimeoutMillis: WAIT_LIMIT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: WAIT_LIMIT_MS,
    // Prisma's adapter reads and writes times as if every session were in UTC; PgBouncer carries
    // that setting along. And no query here runs long enough to win back the time of compiling it.
    onConnect: (client) => client.query("SET TIME ZONE 'UTC'; SET jit = off"),
    ...options,
  });
  // Unheard, an error on a connection would end the process. Its query fails by itself.
  created.on('connect', (client) => client.on('error', () => {}));
  created.on('error', ({ message }) =>
    log().warn({ cause: message }, 'lost a database connection'),
  );
  return created;
}
