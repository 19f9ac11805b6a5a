// New devices that arrive together share one change. Each must fare as it would have alone.
import { afterAll, expect, test } from 'vitest';
import { startApi, tally, times } from '@/e2e/support/api';
import { sql } from '@/e2e/support/database';

const { server, api } = await startApi();
afterAll(() => server.stop());

test('each license keeps its own limit, events and answers', async () => {
  const policies = [
    ...times(8, () => ({ max_activations: 2 })),
    { max_activations: 2, binding: 'approval' },
  ];
  const sold = await Promise.all(policies.map((policy) => api.issue({ policy })));
  const suspended = await api.issue();
  await api.data(`POST ${suspended.path}/suspend`, {});

  const rushes = await Promise.all(
    [...sold, suspended].map(({ app }) =>
      Promise.all(times(3, (at) => app('activate', { fingerprint: `pc-${at}`, nonce: `n${at}` }))),
    ),
  );
  expect(rushes.map(tally)).toEqual([
    ...times(8, () => ({ 200: 2, '409 ACTIVATION_LIMIT_EXCEEDED': 1 })),
    { '403 BINDING_PENDING': 3 },
    { '403 LICENSE_INACTIVE suspended': 3 },
  ]);

  for (const [index, { path, license }] of sold.slice(0, 8).entries()) {
    const granted = rushes[index]!.flatMap(({ data }, at) => (data ? [{ at, data }] : []));
    const devices = await api.data(`GET ${path}/devices`);
    for (const { at, data } of granted) {
      expect(data).toMatchObject({ license_id: license.id, nonce: `n${at}` });
      expect(devices.find(({ id }) => id === data.device_id).fingerprint).toBe(`pc-${at}`);
    }
    expect(await api.data(`GET ${path}`)).toMatchObject({ times_activated: 2 });
    const events = await sql(
      server.databaseUrl,
      `SELECT metadata->>'device_id' AS id FROM events WHERE license_id = $1 AND actor_id = $1`,
      [license.id],
    );
    expect(events.map(({ id }) => id).sort()).toEqual(
      granted.map(({ data }) => data.device_id).sort(),
    );
  }
});
