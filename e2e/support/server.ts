import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { PROJECT_ROOT } from '@/server/project-root';
import { createDatabase, sql } from './database';
import { type Environment, freePort, launch, type Program } from './program';

export const LICET = [process.execPath, join(PROJECT_ROOT, 'dist/licet.js')];
export const NEXT = [process.execPath, join(PROJECT_ROOT, 'node_modules/next/dist/bin/next')];

/** `licet start`, and plain `next start`. */
export const ADAPTERS = ['server', 'next'] as const;

/** The same for every server, so that a second one on the same database needs no more than its URL. */
export const ADMIN_TOKEN = `admin-${randomBytes(24).toString('hex')}`;
export const SECRET = randomBytes(32).toString('hex');

export interface ServerOptions {
  /** More settings. `LICET_ADMIN_TOKEN: ''` starts without a vendor. */
  env?: Environment;
  adapter?: (typeof ADAPTERS)[number];
  databaseUrl?: string;
  secret?: string;
  port?: number;
}

export type RunningServer = Awaited<ReturnType<typeof startServer>>;

export function settingsFor(databaseUrl: string, more: Environment) {
  return {
    HOST: '127.0.0.1',
    PORT: '0',
    DATABASE_URL: databaseUrl,
    LICET_DATA_DIR: join(process.env.TEST_FILES!, databaseUrl.match(/test_\w+/)?.[0] ?? 'data'),
    LICET_SECRET: SECRET,
    LICET_STRIPE_URL: process.env.TEST_STRIPE_URL,
    LICET_ADMIN_TOKEN: ADMIN_TOKEN,
    ...more,
  };
}

/** Starts the built product, on a database of its own unless it is given one. */
export async function startServer({
  adapter = 'server',
  secret = SECRET,
  ...options
}: ServerOptions = {}) {
  const databaseUrl = options.databaseUrl ?? (await createDatabase());
  const PORT = `${options.port ?? (adapter === 'next' ? await freePort() : 0)}`;
  const env = settingsFor(databaseUrl, { PORT, LICET_SECRET: secret, ...options.env });
  const command = adapter === 'next' ? [...NEXT, 'start', '-H', env.HOST] : [...LICET, 'start'];
  const program = launch(command, { cwd: PROJECT_ROOT, env });
  const url = await (adapter === 'next' ? nextAddress(program) : readyAddress(program));

  return {
    ...program,
    url,
    port: Number(new URL(url).port),
    adminToken: env.LICET_ADMIN_TOKEN,
    databaseUrl,
    dataDirectory: env.LICET_DATA_DIR,
    secret,
    setupLink: setupLinkOf(program),
    sql: <Row = any>(text: string, values?: unknown[]) => sql<Row>(databaseUrl, text, values),
  };
}

export async function readyAddress(program: Program) {
  return (await program.waitFor(/Licet is ready at (\S+)\n/))[1]!;
}

export function setupLinkOf(program: Program) {
  return program.output().match(/http\S+\/setup\?\S+/)?.[0];
}

/** Next says it is ready before it has run `instrumentation.ts`; an answer proves that it has. */
export async function nextAddress(program: Program) {
  const url = (await program.waitFor(/Local:\s+(\S+)\n[^]*Ready/))[1]!;
  await fetch(`${url}/_next/static/ready`).catch(() => {
    throw new Error(`Next did not start:\n${program.output()}`);
  });
  return url;
}
