// Seats that lapse: those that heartbeats keep alive, and floating ones.
import { describe, expect, test } from 'vitest';
import { startInProcess } from '@/e2e/support/in-process';
import { withConnection } from '@/server/database/connect';

const { server, api } = await startInProcess();

const laptop = { fingerprint: 'laptop' };
const desktop = { fingerprint: 'desktop' };
const NOT_ACTIVATED = '404 DEVICE_NOT_ACTIVATED';
const FULL = '409 ACTIVATION_LIMIT_EXCEEDED';

/** Moves a license's seats and leases that many minutes nearer to their end. */
async function passTime(licenseId: string, minutes: number) {
  const values = [licenseId, `${minutes} minutes`];
  await server.sql(
    'UPDATE devices SET seat_expires_at = seat_expires_at - $2::interval WHERE license_id = $1',
    values,
  );
  await server.sql(
    'UPDATE leases SET expires_at = expires_at - $2::interval WHERE license_id = $1',
    values,
  );
}

describe('heartbeats', () => {
  test('a seat never lapses unless the policy asks for them', async () => {
    const { app, license } = await api.issue();
    await app('activate', laptop);
    await passTime(license.id, 1_000_000);
    expect((await app('activate', desktop)).outcome).toBe(FULL);
  });

  test('they keep a seat alive, and silence frees it', async () => {
    const { app, license, path } = await api.issue({
      policy: { require_heartbeat: true, validation_interval_minutes: 60 },
    });
    const { data } = await app('activate', laptop);
    expect(Date.parse(data.next_check_at) - Date.parse(data.issued_at)).toBe(5 * 60_000);
    for (const action of ['heartbeat', 'validate', 'heartbeat']) {
      await passTime(license.id, 8);
      expect((await app('activate', desktop)).outcome).toBe(FULL);
      expect((await app(action, laptop)).outcome).toBe('200');
    }
    await passTime(license.id, 10);
    expect(await api.data(`GET ${path}/devices`)).toMatchObject([{ status: 'expired' }]);
    expect((await app('heartbeat', laptop)).outcome).toBe(NOT_ACTIVATED);
    expect((await app('activate', desktop)).outcome).toBe('200');
    expect((await app('validate', laptop)).outcome).toBe(FULL);
    await app('deactivate', desktop);
    expect((await app('validate', laptop)).outcome).toBe('200');
  });

  test('turning them off revives no lapsed seat, and turning them on starts every clock', async () => {
    const { app, license, path, policy } = await api.issue({ policy: { require_heartbeat: true } });
    const seatsAfter = async (require_heartbeat: boolean, minutes: number) => {
      await api.data(`PATCH /policies/${policy.id}`, { require_heartbeat });
      await passTime(license.id, minutes);
      return (await api.data(`GET ${path}`)).active_device_count;
    };
    await app('activate', laptop);
    await passTime(license.id, 10);
    await app('activate', desktop);
    expect([
      await seatsAfter(false, 999),
      await seatsAfter(true, 8),
      await seatsAfter(true, 2),
    ]).toEqual([1, 1, 0]);
  });

  test.each([true, false])(
    'switched to %s amid activations, every seat follows',
    async (require_heartbeat) => {
      const { policy } = await api.issue({
        policy: { require_heartbeat: !require_heartbeat, max_activations: 0 },
      });
      const { app, license } = await api.issueUnder(policy);
      await withConnection(server.databaseUrl, async (client) => {
        // Holds an activation between its reading of the policy and its commit.
        await client.query('BEGIN; LOCK events IN SHARE MODE');
        const waiting = async () =>
          (
            await server.sql(
              `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock' AND query !~ 'numbered'`,
            )
          ).length;
        const early = app('activate', laptop);
        await expect.poll(waiting, { timeout: 30_000 }).toBe(1);
        const edit = api.data(`PATCH /policies/${policy.id}`, { require_heartbeat });
        await expect.poll(waiting, { timeout: 30_000 }).toBe(2);
        const late = app('activate', desktop);
        await client.query('COMMIT');
        await Promise.all([early, edit, late]);
      });
      const lapsing =
        'SELECT seat_expires_at IS NOT NULL AS lapses FROM devices WHERE license_id = $1';
      expect(await server.sql(lapsing, [license.id])).toEqual(
        Array(2).fill({ lapses: require_heartbeat }),
      );
    },
  );

  test.each([
    [1000, 10, 0],
    [10, 60, 1],
  ])(
    'a timeout of %i minutes that becomes %i holds for seats already taken',
    async (before, after, seats) => {
      const { app, license, path, policy } = await api.issue({
        policy: { require_heartbeat: true, floating_timeout_minutes: before },
      });
      await app('activate', laptop);
      await api.data(`PATCH /policies/${policy.id}`, { floating_timeout_minutes: after });
      await passTime(license.id, 30);
      expect((await api.data(`GET ${path}`)).active_device_count).toBe(seats);
    },
  );
});

describe('floating seats', () => {
  const floating = () => api.issue({ policy: { max_floating_users: 1 }, features: ['export'] });
  const NONE_FREE = '409 FLOATING_LIMIT_EXCEEDED';

  test("heartbeats extend a lease, and a crashed client's lease frees itself", async () => {
    const { app, license } = await floating();
    const { lease_token, lease_expires_at, offline_until, issued_at } = (
      await app('floating/checkout', laptop)
    ).data;
    expect(Date.parse(lease_expires_at) - Date.parse(issued_at)).toBe(10 * 60_000);
    expect(offline_until).toBe(lease_expires_at);
    await passTime(license.id, 8);
    expect((await app('floating/heartbeat', { lease_token })).data).toMatchObject({
      valid: true,
      ...laptop,
    });
    await passTime(license.id, 8);
    expect((await app('floating/checkout', desktop)).outcome).toBe(NONE_FREE);
    await passTime(license.id, 2);
    expect((await app('floating/heartbeat', { lease_token })).outcome).toBe('404 LEASE_NOT_FOUND');
    expect((await app('floating/checkout', desktop)).outcome).toBe('200');
  });

  test("one client cannot release another's seat", async () => {
    const { app } = await floating();
    const { lease_token, device_id } = (await app('floating/checkout', laptop)).data;
    const impostor = (await app('floating/checkout', laptop)).data;
    await app('floating/checkin', { lease_token: impostor.lease_token });
    await app('deactivate', laptop);
    expect((await app('floating/checkin', { lease_token: device_id })).outcome).toBe(
      '404 LEASE_NOT_FOUND',
    );
    expect((await (await floating()).app('floating/checkin', { lease_token })).outcome).toBe(
      '404 LEASE_NOT_FOUND',
    );
    expect((await app('floating/checkout', desktop)).outcome).toBe(NONE_FREE);

    expect((await app('floating/checkin', { lease_token })).data).not.toHaveProperty('valid');
    expect((await app('floating/checkout', desktop)).outcome).toBe('200');
  });

  test('a lease counts against its own limit alone, and is enough to validate and consume', async () => {
    const { app, path, license } = await floating();
    const { lease_expires_at } = (await app('floating/checkout', laptop)).data;
    expect((await app('validate', laptop)).data.offline_until).toBe(lease_expires_at);
    expect(
      (await app('consume', { ...laptop, feature_code: 'export', event_id: '1' })).outcome,
    ).toBe('200');
    await passTime(license.id, 10);
    expect((await app('validate', laptop)).outcome).toBe(NOT_ACTIVATED);
    expect((await app('activate', desktop)).outcome).toBe('200');
    await app('floating/checkout', laptop);
    expect(await api.data(`GET ${path}/devices?floating=true`)).toMatchObject([
      { ...laptop, status: 'active' },
    ]);
  });

  test('a policy without them has none', async () => {
    expect((await (await api.issue()).app('floating/checkout', laptop)).outcome).toBe(NONE_FREE);
  });
});
