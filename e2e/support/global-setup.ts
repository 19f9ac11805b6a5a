import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildServer } from '@/scripts/launcher/build.mjs';
import { startTemporaryDatabase } from '@/scripts/schema/temporary-database';
import { migrate } from '@/server/database/migrate';
import { Teardown } from '@/server/teardown';
import { sql } from './database';
import { addPrice, EXAMPLE_INVOICE, EXAMPLE_PRICE } from './stripe/books';
import { startStandIn } from './stripe/stand-in';
import { WORKERS } from './workers.mjs';

const SERVERS_PER_WORKER = 4;

/** Starts the one PostgreSQL of a test run. Its migrated database is the template for the rest. */
export default async function setUp() {
  await buildServer();
  const teardown = new Teardown();
  try {
    const url = await startTemporaryDatabase(teardown, WORKERS * SERVERS_PER_WORKER);
    await migrate(url);
    // These databases are thrown away. The tests of durability start a server of their own.
    await sql(url, 'ALTER SYSTEM SET fsync = off');
    await sql(url, 'SELECT pg_reload_conf()');
    process.env.TEST_TEMPLATE_URL = url;

    const files = mkdtempSync(join(tmpdir(), 'licet-files-'));
    teardown.add(() => rmSync(files, { recursive: true, force: true }));
    process.env.TEST_FILES = files;

    // Every server is pointed at this one unless it brings its own, so no test can reach Stripe.
    const stripe = await startStandIn();
    teardown.add(stripe.stop);
    addPrice(stripe.books, 'month', { id: EXAMPLE_PRICE });
    stripe.books.invoices.push({ id: EXAMPLE_INVOICE, parent: null });
    process.env.TEST_STRIPE_URL = stripe.url;
  } catch (error) {
    await teardown.run();
    throw error;
  }
  return () => teardown.run();
}
