import pg from 'pg';
import { reasonOf } from '../system-error';

const CONNECT_TIMEOUT_MS = 10_000;

/** Runs `work` on a connection of its own, outside the pool that serves requests. */
export async function withConnection<T>(
  url: string,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

async function connect(url: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({
      connectionString: url,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    });
    // A lost connection also fails the next query, and is reported there.
    client.on('error', () => {});
    await client.connect();
    return client;
  } catch (cause) {
    throw new Error(`Cannot connect to the database: ${reasonOf(cause)}. Check DATABASE_URL.`, {
      cause,
    });
  }
}
