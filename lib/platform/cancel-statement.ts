import { connect } from 'node:net';
import type pg from 'pg';

/** What opens a CancelRequest in PostgreSQL's protocol. A pooler passes it on. */
const CANCEL_REQUEST = 80_877_102;
const CONNECT_LIMIT_MS = 5000;

function cancel(client: pg.PoolClient): void {
  const { host, port, processID, secretKey } = Object(client);
  const request = Buffer.alloc(16);
  [request.length, CANCEL_REQUEST, processID, secretKey].forEach((word, at) =>
    request.writeInt32BE(word, 4 * at),
  );
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  socket.on('error', () => {}).setTimeout(CONNECT_LIMIT_MS, () => socket.destroy());
  socket.unref().resume().write(request);
}

/**
 * A client that merely stops waiting leaves its statement running, and a session's
 * `statement_timeout` is lost behind a pooler. So each statement that outlasts `limitMs` is cancelled.
 */
export function cancelSlowStatements(pool: pg.Pool, limitMs: number): pg.Pool {
  const timers = new WeakMap<pg.PoolClient, NodeJS.Timeout>();
  return pool
    .on('acquire', (client) => timers.set(client, setTimeout(cancel, limitMs, client).unref()))
    .on('release', (_error, client) => clearTimeout(timers.get(client)));
}
