// These mostly wait for a limit to pass, so two servers go through them side by side.
import { once } from 'node:events';
import { connect } from 'node:net';
import { afterAll, describe, test } from 'vitest';
import { tally, times } from '@/e2e/support/api';
import { createDatabase } from '@/e2e/support/database';
import { eventually, FAULT_TEST, startLoad, UNAVAILABLE } from '@/e2e/support/load';
import { startServer } from '@/e2e/support/server';
import { startWire } from '@/e2e/support/wire';
import { MOST_WAITING } from '@/lib/platform/overload';
import { withConnection } from '@/server/database/connect';

const databaseUrl = await createDatabase();
const wire = await startWire(databaseUrl);
const env = { LICET_RATE_LIMIT: '0' };
const [wired, direct] = await Promise.all([
  startServer({ databaseUrl: wire.url, env }),
  startServer({ env }),
]);
afterAll(() => Promise.all([wired.stop().then(wire.close), direct.stop()]));

describe.concurrent('between Licet and its database', FAULT_TEST, () => {
  const server = wired;

  test.sequential(
    'connections are cut, also between a commit and its answer',
    async ({ expect }) => {
      const load = await startLoad(server.url);
      for (let round = 0; round < 5; round++) {
        wire.loseAnswer('COMMIT');
        await load.served(2);
        wire.cut();
        await load.served(1);
      }
      expect(await load.audit(databaseUrl)).toEqual([UNAVAILABLE]);
    },
  );

  test.sequential('the network goes silent while a license is locked', async ({ expect }) => {
    const load = await startLoad(server.url);
    const { app, license } = await load.api.issue();

    // The activation gets its lock only once nobody can hear of it, and so never gives it back.
    const { activation } = await withConnection(databaseUrl, async (client) => {
      await client.query('BEGIN');
      await client.query('SELECT FROM licenses WHERE id = $1 FOR UPDATE', [license.id]);
      const activation = app('activate', { fingerprint: 'laptop' });
      const blocked = 'SELECT FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))';
      await eventually(async () => (await client.query(blocked)).rowCount);
      wire.goSilent();
      await client.query('COMMIT');
      return { activation };
    });
    expect((await activation).outcome).toBe(UNAVAILABLE);
    await eventually(() => load.count('validations', UNAVAILABLE) > 20);
    expect(await load.api.outcome('GET ~/readyz')).toBe('503');

    wire.letNewOnesThrough();
    await eventually(async () => (await app('activate', { fingerprint: 'laptop' })).status === 200);
    expect(await load.audit(databaseUrl)).toEqual([UNAVAILABLE]);
  });
});

describe.concurrent('between Licet and its clients', FAULT_TEST, () => {
  const [server, { databaseUrl }] = [direct, direct];

  test.sequential(
    'the pool is exhausted: validation goes on, and what cannot wait is shed',
    async ({ expect }) => {
      const load = await startLoad(server.url);
      const { policy, app: crowded } = await load.api.issue();
      const others = await Promise.all(times(20, () => load.api.issueUnder(policy)));

      const answers = await withConnection(databaseUrl, async (client) => {
        await client.query('BEGIN');
        await client.query('SELECT FROM licenses WHERE policy_id = $1 FOR UPDATE', [policy.id]);
        const apps = [
          ...others.map(({ app }) => app),
          ...times(MOST_WAITING.turn + 50, () => crowded),
        ];
        return Promise.all(apps.map((app) => app('activate', { fingerprint: 'laptop' })));
      });
      expect(tally(answers)).toEqual({ [UNAVAILABLE]: answers.length });
      expect(answers[0]!.headers.get('retry-after')).toBe('1');
      expect(load.count('validations', UNAVAILABLE)).toBe(0);

      expect((await crowded('activate', { fingerprint: 'laptop' })).outcome).toBe('200');
      expect(await load.audit(databaseUrl)).not.toContain('no answer');
    },
  );

  test.sequential('slow clients hold nobody up, and are shown the door', async ({ expect }) => {
    const load = await startLoad(server.url);
    const open = (text: string) => {
      const socket = connect(server.port, '127.0.0.1').on('error', () => {});
      socket.write(`POST /api/v1/customers HTTP/1.1\r\nHost: licet\r\n${text}`);
      return socket;
    };
    const head = `Authorization: Bearer ${server.adminToken}\r\nContent-Length: 15\r\n\r\n`;
    const inBody = times(100, () => open(`${head}{"name":`));
    const inHeaders = times(100, () => once(open('Author'), 'data'));
    await load.served();
    expect(await load.audit(databaseUrl)).toEqual([]);

    const [patient, ...quitters] = inBody;
    for (const socket of quitters) socket.destroy();
    patient!.write('"Slow"}');
    expect(`${await once(patient!, 'data')}`).toMatch('201 Created');
    patient!.destroy();
    for (const reply of await Promise.all(inHeaders)) expect(`${reply}`).toMatch(' 408 ');
    expect(await server.sql('SELECT name FROM customers')).toEqual([{ name: 'Slow' }]);
  });
});

test.concurrent('without a pooler, a worker is told of new jobs', async ({ expect }) => {
  const listeners = `SELECT FROM pg_stat_activity
    WHERE datname = current_database() AND state = 'idle' AND query LIKE '%= ' || pid || ' THEN LISTEN%'`;
  await expect.poll(() => direct.sql(listeners), { timeout: 60_000 }).toHaveLength(1);
});

test.concurrent(
  'a job that was lost on its way to the worker still runs',
  FAULT_TEST,
  async ({ expect }) => {
    await eventually(async () => (await direct.sql('SELECT FROM workers')).length);
    // What the queue holds once it has handed out a job over a connection that then broke.
    await direct.sql(
      `BEGIN; SELECT graphile_worker.add_job('clean_up', job_key => 'lost');
     UPDATE graphile_worker._private_jobs
     SET locked_at = now() - interval '1 minute', locked_by = (SELECT id FROM workers) WHERE key = 'lost';
     COMMIT`,
    );
    const waiting = () => direct.sql("SELECT FROM graphile_worker.jobs WHERE key = 'lost'");
    await expect.poll(waiting, { timeout: 120_000, interval: 1000 }).toEqual([]);
  },
);
