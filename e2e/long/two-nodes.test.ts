// Two nodes behind nginx, with Redis, and with PgBouncer in transaction mode before PostgreSQL.
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { licetCommand } from '@/e2e/support/admin';
import { Api, ids, inDays, tally, times } from '@/e2e/support/api';
import { createEmptyDatabase, sql } from '@/e2e/support/database';
import { temporaryFolder } from '@/e2e/support/embedded';
import { eventually, FAULT_TEST, startLoad } from '@/e2e/support/load';
import { ADMIN_TOKEN, startServer } from '@/e2e/support/server';
import { freePort } from '@/e2e/support/program';
import { startReceiver } from '@/e2e/support/receiver';
import { startNginx, startPgBouncer, startRedis } from '@/e2e/support/services';
import { hashPassword } from '@/lib/vendor/accounts/password';
import { readMigrations } from '@/server/database/migration-files';

vi.setConfig({ testTimeout: FAULT_TEST.timeout });

const databaseUrl = await createEmptyDatabase();
// A session's setting that the pooler dropped would show as times that are hours off.
await sql(
  databaseUrl,
  `ALTER DATABASE ${new URL(databaseUrl).pathname.slice(1)} SET timezone = 'Asia/Tokyo'`,
);
const ports = [await freePort(), await freePort()];
const [redis, pooler, nginx] = await Promise.all([
  startRedis(),
  startPgBouncer(databaseUrl),
  startNginx(ports),
]);
const env = {
  REDIS_URL: redis.url,
  LICET_URL: nginx.url,
  LICET_TRUST_PROXY: '1',
  LICET_WEBHOOK_ALLOW_PRIVATE: '1',
};
const startNode = (port: number) => startServer({ databaseUrl: pooler.url, port, env });
const nodes = await Promise.all(ports.map(startNode));
afterAll(async () => {
  await Promise.all(nodes.map((node) => node.stop()));
  await Promise.all([nginx.stop(), redis.stop(), pooler.stop()]);
});

const api = await Api.of({ url: nginx.url, adminToken: ADMIN_TOKEN });
const direct = await Promise.all(nodes.map(Api.of));
const laptop = { fingerprint: 'laptop' };

async function answeredBy(url: string, operation: string) {
  const text = await (await fetch(`${url}/metrics`)).text();
  const counts = text.matchAll(
    RegExp(`^licet_requests_total{operation="${operation}".* (\\d+)$`, 'gm'),
  );
  return [...counts].reduce((sum, [, count]) => sum + Number(count), 0);
}

test('a simultaneous first start migrates once, and makes one vendor with one key', async () => {
  const applied = nodes.flatMap((node) => node.output().match(/(?<=Applied migration )\S+/g) ?? []);
  expect(applied.sort()).toEqual(readMigrations().map(({ name }) => name));
  expect(await sql(databaseUrl, 'SELECT FROM vendors, signing_keys')).toHaveLength(1);
});

test('seats are exact, and times are right, whichever node and connection serves', async () => {
  const expires_at = inDays(30);
  const { app, path } = await api.issue({
    policy: { max_activations: 5 },
    license: { expires_at },
  });
  const answers = await Promise.all(times(60, (n) => app('activate', { fingerprint: `pc-${n}` })));
  expect(tally(answers)).toEqual({ 200: 5, '409 ACTIVATION_LIMIT_EXCEEDED': 55 });
  for (const { url } of nodes) expect(await answeredBy(url, 'activateLicense')).toBeGreaterThan(0);

  const read = await Promise.all(times(30, () => api.data(`GET ${path}`)));
  const [stored] = await sql(databaseUrl, 'SELECT expires_at FROM licenses');
  const dates = [stored, ...read].map((license) => new Date(license.expires_at).toISOString());
  expect(new Set(dates)).toEqual(new Set([expires_at]));
});

test('a suspension on one node refuses the very next validation on the other', async () => {
  const { app, key, path } = await direct[0]!.issue();
  await app('activate', laptop);
  expect((await direct[1]!.app(key)('validate', laptop)).outcome).toBe('200');
  await direct[0]!.data(`POST ${path}/suspend`);
  expect((await direct[1]!.app(key)('validate', laptop)).outcome).toMatch('403 LICENSE_INACTIVE');
});

test('a rate limit counts the requests of both nodes', async () => {
  const guesses = await Promise.all(times(130, () => api.app('no-such-key')('validate', laptop)));
  expect(tally(guesses)).toEqual({ '401 LICENSE_NOT_FOUND': 120, '429 RATE_LIMITED': 10 });
});

test('a sign-in on one node holds on both, and wrong passwords add up', async () => {
  const [email, password] = ['owner@example.com', 'correct horse battery'];
  await sql(
    databaseUrl,
    `WITH owner AS (INSERT INTO users (id, name, email, password_hash, updated_at)
                    VALUES ('usr_1', 'Owner', $1, $2, now()))
     INSERT INTO memberships (vendor_id, user_id, role) SELECT id, 'usr_1', 'owner' FROM vendors`,
    [email, await hashPassword(password)],
  );
  const cookiesOf = ({ headers }: Response) =>
    headers
      .getSetCookie()
      .map((cookie) => cookie.split(';')[0])
      .join('; ');
  const form = await fetch(`${nginx.url}/api/auth/csrf`);
  const { csrfToken } = await form.json();
  const signIn = (node: number, password: string) =>
    fetch(`${nodes[node % 2]!.url}/api/auth/callback/credentials`, {
      method: 'POST',
      headers: { cookie: cookiesOf(form) },
      body: new URLSearchParams({ csrfToken, email, password }),
      redirect: 'manual',
    });

  const cookie = cookiesOf(await signIn(0, password));
  for (const { url } of [...nodes, nginx]) {
    const statusWith = async (headers = {}) =>
      (await fetch(`${url}/dashboard/licenses`, { headers, redirect: 'manual' })).status;
    expect([await statusWith({ cookie }), await statusWith()]).toEqual([200, 307]);
  }

  for (let attempt = 0; attempt < 10; attempt++) await signIn(attempt, 'a wrong guess');
  expect((await signIn(1, password)).headers.get('location')).toContain('code=throttled');
});

test('a rolling restart fails no request, and each job runs once', async () => {
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  const load = await startLoad(nginx.url, 4);
  await api.data('POST /webhooks', { name: 'CRM', url: receiver.url, event_types: ['customer.*'] });
  const customers: { id: string }[] = [];
  const addCustomers = async () => {
    const withoutKey = { 'idempotency-key': undefined };
    customers.push(
      ...(await Promise.all(
        times(10, (n) => api.data('POST /customers', { name: `C${n}` }, withoutKey)),
      )),
    );
  };

  for (const [index, port] of ports.entries()) {
    await addCustomers();
    expect(await Promise.all([nodes[index]!.stop(), addCustomers()])).toEqual([0, undefined]);
    const node = (nodes[index] = await startNode(port));
    await eventually(async () => (await answeredBy(node.url, 'validateLicense')) > 3);
  }
  expect(await load.audit(databaseUrl)).toEqual([]);

  const queued = "SELECT FROM graphile_worker.jobs WHERE task_identifier LIKE '%webhook%'";
  await eventually(async () => (await sql(databaseUrl, queued)).length === 0);
  expect(receiver.requests.map(({ data }) => data.id).sort()).toEqual(ids(customers).sort());
  expect(await api.all('/customers')).toHaveLength(customers.length);
  expect(pooler.output().match(/(WARNING|ERROR).*/g)).toBeNull();
});

test('a backup and a restore pass through the pooler', async () => {
  const { app, path } = await api.issue();
  const file = `${temporaryFolder()}/licet.backup`;
  expect((await licetCommand(nodes[0]!, 'backup', file)).code).toBe(0);
  await api.data(`POST ${path}/revoke`);
  expect(await licetCommand(nodes[0]!, 'restore', file, '--replace')).toMatchObject({ code: 0 });
  await eventually(async () => (await app('activate', laptop)).outcome === '200');
});
