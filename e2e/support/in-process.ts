import pg from 'pg';
import pino from 'pino';
import { afterAll, vi } from 'vitest';
import { startServer } from '@/server/serve';
import { Teardown } from '@/server/teardown';
import { Api } from './api';
import { createDatabase } from './database';
import { type ResponseCheck, responseCheckOf } from './openapi-check';
import { type Environment, NOT_INHERITED } from './program';
import { settingsFor } from './server';

let check: ResponseCheck | undefined;

/** What `processWide` holds. A worker keeps its modules between files, and must keep nothing else. */
function forgetProcessState() {
  for (const slot of Object.getOwnPropertySymbols(globalThis))
    if (/^licet\.(?!peer-)/.test(slot.description!)) Reflect.deleteProperty(globalThis, slot);
}

/**
 * For `await` at the top of a test file: the API and the jobs, from source and in this process, on
 * a database of the file's own. There are no pages. The file may also call anything in `lib`.
 */
export async function startInProcess(given: { env?: Environment } = {}) {
  const databaseUrl = await createDatabase();
  const env = settingsFor(databaseUrl, { LICET_RATE_LIMIT: '0', ...given.env });
  const teardown = new Teardown();
  afterAll(() => teardown.run());

  const outer = process.env;
  const inherited = Object.entries(outer).filter(([name]) => !NOT_INHERITED.test(name));
  process.env = { ...Object.fromEntries(inherited), ...env } as any;
  teardown.add(() => (process.env = outer));
  forgetProcessState();
  teardown.add(forgetProcessState);

  let logged = '';
  const failures = { level: 'error', stream: process.stderr } as const;
  const log = pino({}, pino.multistream([{ write: (line: string) => (logged += line) }, failures]));
  Reflect.set(globalThis, Symbol.for('licet.log'), log);

  const { address } = await startServer(teardown, {});
  const pool = new pg.Pool({ connectionString: databaseUrl, max: 2 });
  teardown.add(() => pool.end());
  const server = {
    inProcess: true,
    url: address,
    adminToken: env.LICET_ADMIN_TOKEN,
    databaseUrl,
    dataDirectory: env.LICET_DATA_DIR,
    secret: env.LICET_SECRET,
    stop: () => teardown.run(),
    output: () => logged,
    waitFor: (pattern: RegExp) => vi.waitUntil(() => logged.match(pattern), 30_000),
    sql: async <Row = any>(text: string, values?: unknown[]): Promise<Row[]> =>
      (await pool.query(text, values)).rows,
  };
  check ??= await responseCheckOf(address);
  return { server, api: new Api(address, server.adminToken, check) };
}
