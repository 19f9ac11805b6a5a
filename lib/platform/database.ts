import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { cancelSlowStatements } from './cancel-statement';
import { poolSizes } from './connection-budget';
import { createPool, WAIT_LIMIT_MS } from './connection-pool';
import { PrismaClient, type Prisma } from './generated/client';
import { processWide } from './process-wide';
import { silenceWatch } from './silence-watch';

const TRANSACTION_LIMIT_MS = 120_000;
/** PostgreSQL then ends the transaction of a process that has vanished, and frees its locks. */
const IDLE_LIMIT_MS = 15_000;
/** How long before a connection is given up its statement is cancelled. */
const CANCEL_MS = 1000;

/** Set for each transaction, since a connection pooler keeps no session's settings. */
const BEGIN = `BEGIN; SET LOCAL lock_timeout = ${WAIT_LIMIT_MS};
  SET LOCAL statement_timeout = ${TRANSACTION_LIMIT_MS};
  SET LOCAL idle_in_transaction_session_timeout = ${IDLE_LIMIT_MS}`;

/** Lifts the limits on waiting for a lock and on pausing, for the rest of this transaction. */
export async function allowSlowWork(db: Prisma.TransactionClient): Promise<void> {
  await db.$executeRaw`
    SELECT set_config(name, ${`${TRANSACTION_LIMIT_MS}`}, true)
    FROM unnest(ARRAY['lock_timeout', 'idle_in_transaction_session_timeout']) name`;
}

/** Inside a transaction Prisma sends an `include`'s queries together, which `pg` no longer wants to queue. */
function queueQueries(client: pg.PoolClient): void {
  const send = client.query.bind(client) as (...args: unknown[]) => Promise<unknown>;
  let last: Promise<unknown> = Promise.resolve();
  function query(...args: unknown[]): Promise<unknown> {
    // The pool's own queries come with a callback, one to a connection.
    if (typeof args.at(-1) === 'function') return send(...args);
    if ((args[0] as pg.QueryConfig).text === 'BEGIN') args = [BEGIN];
    const next = (): Promise<unknown> => send(...args);
    return (last = last.then(next, next));
  }
  Object.assign(client, { query });
}

interface Connections {
  prisma: PrismaClient;
  changes: pg.Pool;
  direct: pg.Pool;
}

const held = processWide<{ connections?: Connections }>('database', () => ({}));

function connections(): Connections {
  return (held().connections ??= connect());
}

function connect(): Connections {
  const changes = createPool(poolSizes().prisma).on('connect', queueQueries);
  return {
    changes,
    prisma: new PrismaClient({
      adapter: new PrismaPg(changes),
      transactionOptions: { maxWait: TRANSACTION_LIMIT_MS, timeout: TRANSACTION_LIMIT_MS },
    }),
    direct: cancelSlowStatements(
      createPool(poolSizes().direct, { query_timeout: WAIT_LIMIT_MS }),
      WAIT_LIMIT_MS - CANCEL_MS,
    ),
  };
}

/** Reaches every vendor's rows. Code that acts for a vendor uses its context's `db` instead. */
export function database(): PrismaClient {
  return connections().prisma;
}

/** Prisma's own connections, for `plainTransaction`. */
export function changePool(): pg.Pool {
  return connections().changes;
}

/** For statements that never wait for a lock. Kept apart, so that validation never queues behind one. */
export function pool(): pg.Pool {
  return connections().direct;
}

export async function closeDatabase(): Promise<void> {
  const open = held().connections;
  held().connections = undefined;
  await open?.prisma.$disconnect();
  await Promise.all([open?.changes.end(), open?.direct.end()]);
  silenceWatch().stop();
}
