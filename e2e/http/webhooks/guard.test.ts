import { afterAll, expect, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { jobsDone } from '@/e2e/support/jobs';
import { startReceiver } from '@/e2e/support/receiver';

const { server, api } = await startApi();
const receiver = await startReceiver();
afterAll(() => server.stop().then(receiver.stop));

// Each of these is the receiver above.
test.each(['127.0.0.1', 'localhost', '2130706433', '127.1', '[::ffff:127.0.0.1]'])(
  'without LICET_WEBHOOK_ALLOW_PRIVATE, %s is never connected to',
  async (host) => {
    const url = `http://${host}:${receiver.port}/`;
    const { webhook } = await api.data('POST /webhooks', { name: 'Local', url });
    await api.data(`POST /webhooks/${webhook.id}/test`);
    await jobsDone(server);
    const [{ attempts }] = await api.data(`GET /webhooks/${webhook.id}/deliveries`);
    expect(attempts[0].error).toMatch(/is not a public address.*LICET_WEBHOOK_ALLOW_PRIVATE/);
    expect(receiver.connections).toBe(0);
  },
);
