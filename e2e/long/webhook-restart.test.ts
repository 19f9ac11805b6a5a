import { expect, onTestFinished, test } from 'vitest';
import { ids, startApi, times } from '@/e2e/support/api';
import { startServer } from '@/e2e/support/server';
import { answering, startReceiver } from '@/e2e/support/receiver';

const env = { LICET_WEBHOOK_ALLOW_PRIVATE: '1' };

test.concurrent.for(['kill', 'stop'] as const)(
  'a %s in the middle of deliveries loses none of them',
  async (end, { expect, onTestFinished }) => {
    const { server, api } = await startApi({ env });
    const receiver = await startReceiver(() => {});
    onTestFinished(receiver.stop);
    await api.data('POST /webhooks', {
      name: 'CRM',
      url: receiver.url,
      event_types: ['customer.*'],
    });
    const create = (index: number) => api.data('POST /customers', { name: `C${index}` });
    const customers = await Promise.all(times(10, create));
    await expect.poll(() => receiver.requests.length, { timeout: 30_000 }).toBeGreaterThan(0);
    expect(await server[end]()).toBe(end === 'stop' ? 0 : null);
    const held = await server.sql('SELECT FROM graphile_worker.jobs WHERE locked_by IS NOT NULL');
    expect(held.length > 0, 'only a killed process keeps its jobs').toBe(end === 'kill');

    receiver.requests.length = 0;
    receiver.behave = answering(200);
    const next = await startServer({ env, databaseUrl: server.databaseUrl });
    onTestFinished(async () => void (await next.stop()));
    const heard = () => receiver.requests.map(({ data }) => data.id).sort();
    await expect.poll(heard, { timeout: 90_000 }).toEqual(ids(customers).sort());
  },
);

test('deliveries go on after the database connections are cut', async () => {
  const { server, api } = await startApi({ env });
  const receiver = await startReceiver(async (response) => {
    receiver.behave = answering(200);
    await server.sql(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND pid <> pg_backend_pid()`);
    response.end();
  });
  onTestFinished(() => server.stop().then(receiver.stop));
  const { webhook } = await api.data('POST /webhooks', {
    name: 'CRM',
    url: receiver.url,
    event_types: ['a.b'],
  });
  const statuses = () => server.sql('SELECT status FROM webhook_deliveries');
  const delivered = { status: 'delivered' };
  for (const count of [1, 2]) {
    await api.data(`POST /webhooks/${webhook.id}/test`);
    await expect.poll(statuses, { timeout: 60_000 }).toEqual(times(count, () => delivered));
  }
});
