// Debian's servers on loopback ports. PgBouncer and nginx get the settings in examples/cluster.
import { execFile } from 'node:child_process';
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { databaseAccount, handOver } from '@/server/database/account';
import { spawnOptions } from '@/server/database/programs';
import { PROJECT_ROOT } from '@/server/project-root';
import { sql } from './database';
import { temporaryFolder } from './embedded';
import { freePort, launch } from './program';
import { startWire } from './wire';

const POSTGRES_15 = process.env.POSTGRES_15_BIN ?? '/usr/lib/postgresql/15/bin';

export function installed(
  program: string,
  folders = [...process.env.PATH!.split(delimiter), '/usr/sbin'],
) {
  const path = folders.map((folder) => join(folder, program)).find(existsSync);
  if (path) return path;
  throw new Error(
    `These tests need ${program}. On Debian 12: apt-get install nginx-light redis-server pgbouncer postgresql-15 postfix`,
  );
}

/** One of the documented files, with this test's ports and paths in place of the samples. */
function example(name: string, replacements: Record<string, string>) {
  let text = readFileSync(join(PROJECT_ROOT, 'examples/cluster', name), 'utf8');
  for (const [sample, real] of Object.entries(replacements)) {
    if (!text.includes(sample)) throw new Error(`${name} no longer holds ${sample}.`);
    text = text.replace(sample, real);
  }
  return text;
}

async function run([name, ...args]: string[], files: Record<string, string>, ready: RegExp) {
  const command = [installed(name!), ...args];
  const cwd = mkdtempSync('/tmp/licet-service-');
  chmodSync(cwd, 0o755);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(cwd, file), text);
  // PgBouncer refuses to run as root.
  const program = launch(command, { cwd, ...(name === 'pgbouncer' && databaseAccount()) });
  void program.exited.then(() => rmSync(cwd, { recursive: true, force: true }));
  await program.waitFor(ready);
  return program;
}

export async function startRedis(port?: number) {
  port ??= await freePort();
  const options = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''];
  const program = await run(['redis-server', ...options], {}, /Ready to accept connections/);
  return { ...program, port, url: `redis://127.0.0.1:${port}` };
}

export async function startPgBouncer(databaseUrl: string, changes = {}) {
  const wire = await startWire(databaseUrl);
  const port = await freePort();
  const settings = example('pgbouncer.ini', {
    'port=5432 dbname=licet': `port=${wire.port} dbname=${new URL(databaseUrl).pathname.slice(1)}`,
    'listen_port = 6432': `listen_port = ${port}`,
    '/etc/pgbouncer/userlist.txt': 'userlist.txt',
    ...changes,
  });
  const files = { 'pgbouncer.ini': settings, 'userlist.txt': '"licet" "password"\n' };
  const program = await run(['pgbouncer', 'pgbouncer.ini'], files, /process up/);
  return {
    ...program,
    url: `postgresql://licet:password@127.0.0.1:${port}/licet`,
    stop: () => program.kill().then(wire.close),
  };
}

export async function startNginx([first, second]: number[]) {
  const port = await freePort();
  const site = example('nginx.conf', {
    '127.0.0.1:3001': `127.0.0.1:${first}`,
    '127.0.0.1:3002': `127.0.0.1:${second}`,
    '127.0.0.1:8080': `127.0.0.1:${port}`,
  });
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  const settings = `daemon off; pid nginx.pid; error_log stderr notice; events {}
    http { access_log off; ${folders.map((name) => `${name}_temp_path ${name};`).join(' ')} ${site} }`;
  const command = ['nginx', '-p', './', '-e', 'stderr', '-c', 'nginx.conf'];
  const program = await run(command, { 'nginx.conf': settings }, /start worker process/);
  return { ...program, url: `http://127.0.0.1:${port}` };
}

/** The oldest PostgreSQL that Licet supports, set up as a hosted one is: a password, no superuser,
 * and a certificate of its own making. `setUp` is SQL that the host has run in the database. */
export async function startOldestPostgres(setUp = '') {
  const [initdb, postgres] = ['initdb', 'postgres'].map((name) => installed(name, [POSTGRES_15]));
  const [account, port] = [databaseAccount(), await freePort()];
  const folder = temporaryFolder(0o700);
  handOver(account, folder);
  const options = ['--username=admin', '--auth-host=scram-sha-256', '--auth-local=trust'];
  const locale = ['--encoding=UTF8', '--locale=C', '--locale-provider=icu', '--icu-locale=de'];
  await promisify(execFile)(
    initdb!,
    [folder, '--no-sync', ...options, ...locale],
    spawnOptions(account),
  );

  const certificate =
    'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout server.key -out server.crt';
  await promisify(execFile)('openssl', certificate.split(' '), {
    ...spawnOptions(account),
    cwd: folder,
  });
  const program = launch(
    [postgres!, '-l', '-D', folder, '-k', folder, '-h', '127.0.0.1', '-p', `${port}`, '-F'],
    spawnOptions(account),
  );
  onTestFinished(async () => void (await program.stop()));
  await program.waitFor(/ready to accept connections/);
  const admin = `postgresql://admin@localhost:${port}/postgres?host=${folder}`;
  await sql(admin, "CREATE ROLE licet LOGIN PASSWORD 'password'");
  await sql(admin, 'CREATE DATABASE licet OWNER licet');
  await sql(admin.replace('/postgres?', '/licet?'), setUp);
  return {
    url: `postgresql://licet:password@127.0.0.1:${port}/licet`,
    certificate: join(folder, 'server.crt'),
  };
}
