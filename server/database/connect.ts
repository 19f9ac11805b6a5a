import pg from 'pg';
import { driverUrl } from '@/lib/platform/database-url';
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
      connectionString: driverUrl(url),
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    });
    // A lost connection also fails the next query, and is reported there.
    client.on('error', () => {});
    await client.connect();
    return client;
  } catch (cause) {
    const remedy = /self.signed|unable to (verify|get local)/.test(reasonOf(cause))
      ? "Add your provider's certificate to DATABASE_URL, as sslrootcert=/path/to/ca.pem."
      : 'Check DATABASE_URL.';
    throw new Error(`Cannot connect to the database: ${reasonOf(cause)}. ${remedy}`, { cause });
  }
}
