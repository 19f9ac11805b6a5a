import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { PrismaClient } from './generated/client';
import { log } from './log';
import { processWide } from './process-wide';
import { requiredSetting } from './settings';

/** How long a request waits for a connection before it is told that the database is unavailable. */
const CONNECTION_WAIT_MS = 10_000;
const TRANSACTION_LIMIT_MS = 120_000;

export function createPool(max: number): pg.Pool {
  const created = new pg.Pool({
    connectionString: requiredSetting('DATABASE_URL'),
    max,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    keepAlive: true,
    // Prisma's adapter reads and writes times as if every session were in UTC. And no query
    // here runs long enough to win back the time that compiling it would take.
    onConnect: (client) => client.query("SET TIME ZONE 'UTC'; SET jit = off"),
  });
  // Unheard, an error on a connection would end the process. Its query fails by itself.
  created.on('connect', (client) => client.on('error', () => {}));
  created.on('error', ({ message }) =>
    log().warn({ cause: message }, 'lost a database connection'),
  );
  return created;
}

/** Inside a transaction Prisma sends an `include`'s queries together, which `pg` no longer wants to queue. */
function queueQueries(client: pg.PoolClient): void {
  const send = client.query.bind(client) as (...args: unknown[]) => Promise<unknown>;
  let last: Promise<unknown> = Promise.resolve();
  function query(...args: unknown[]): Promise<unknown> {
    // The pool's own queries come with a callback, one to a connection.
    if (typeof args.at(-1) === 'function') return send(...args);
    const next = (): Promise<unknown> => send(...args);
    return (last = last.then(next, next));
  }
  Object.assign(client, { query });
}

interface Connections {
  prisma: PrismaClient;
  direct: pg.Pool;
}

const held = processWide<{ connections?: Connections }>('database', () => ({}));

function connections(): Connections {
  return (held().connections ??= {
    prisma: new PrismaClient({
      adapter: new PrismaPg(createPool(16).on('connect', queueQueries), {
        disposeExternalPool: true,
      }),
      transactionOptions: { maxWait: TRANSACTION_LIMIT_MS, timeout: TRANSACTION_LIMIT_MS },
    }),
    direct: createPool(4),
  });
}

/** Reaches every vendor's rows. Code that acts for a vendor uses its context's `db` instead. */
export function database(): PrismaClient {
  return connections().prisma;
}

/** For statements that never wait for a lock. Kept apart, so that validation never queues behind one. */
export function pool(): pg.Pool {
  return connections().direct;
}

export async function closeDatabase(): Promise<void> {
  const open = held().connections;
  held().connections = undefined;
  await Promise.all([open?.prisma.$disconnect(), open?.direct.end()]);
}
