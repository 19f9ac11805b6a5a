import { afterAll, expect, test } from 'vitest';
import { type Answer, startApi, tally, times } from '@/e2e/support/api';

const { server, api } = await startApi();
afterAll(() => server.stop());

test(
  '2,000 seats start work from one address under the default limits, and page through',
  { timeout: 600_000 },
  async () => {
    const { app, path, policy } = await api.issue();
    const neighbour = await api.issueUnder(policy);
    await api.data(`PATCH ${path}`, { max_activations: 2000 });

    const answers: Answer[] = [];
    await Promise.all(
      times(40, async (floor) => {
        for (let desk = 0; desk < 50; desk++)
          for (const action of ['activate', 'validate'])
            answers.push(await app(action, { fingerprint: `desk-${floor}-${desk}` }));
      }),
    );
    expect(tally(answers)).toEqual({ 200: 4000 });
    // However fast this machine is, one window has to hold the whole morning.
    expect(Number(answers[0]!.headers.get('x-ratelimit-limit'))).toBeGreaterThan(answers.length);
    expect((await app('activate', { fingerprint: 'one-more' })).outcome).toBe(
      '409 ACTIVATION_LIMIT_EXCEEDED',
    );

    const devices = await api.all(`${path}/devices?limit=1000`);
    expect([devices.length, new Set(devices.map(({ fingerprint }) => fingerprint)).size]).toEqual([
      2000, 2000,
    ]);
    expect(await api.data(`GET ${path}/devices?limit=1000`)).toHaveLength(200);
    expect(await api.data(`GET ${path}/devices`)).toHaveLength(50);
    expect(await api.data(`GET ${path}/devices?q=DESK-39-49`)).toHaveLength(1);

    expect((await api.data(`GET /policies/${policy.id}`)).max_activations).toBe(1);
    expect(await api.data(`GET ${neighbour.path}`)).toEqual(neighbour.license);
    await neighbour.app('activate', { fingerprint: 'first' });
    expect((await neighbour.app('activate', { fingerprint: 'second' })).status).toBe(409);
  },
);
