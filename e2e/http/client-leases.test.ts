import { LicenseError } from '@licet/sdk';
import { describe, expect, test, vi } from 'vitest';
import { hurryBackground, stopClocks } from '@/sdk/test/test-timers';
import { DAY, MINUTE, startRigs } from '../support/client-rig';
import { drop, loseAnswer, pass } from '../support/fault-proxy';

const startRig = await startRigs();
const rig = (max_floating_users = 1) =>
  startRig({ policy: { max_floating_users, floating_timeout_minutes: 1 } });
const next = (lease, name) => new Promise((resolve) => lease.on(name, resolve));

test('a seat is held until its lease is disposed of, and is then free for another', async () => {
  const { app, proxy } = await rig();
  const other = app({ fingerprint: 'laptop' });
  {
    proxy.next(loseAnswer);
    await using lease = await app().checkout();
    expect([lease.isValid, lease.hasFeature('export'), lease.verdict.config]).toEqual([
      true,
      true,
      { region: 'eu' },
    ]);
    const error = await other.checkout().catch((it) => it);
    expect(error).toBeInstanceOf(LicenseError);
    expect(error).toMatchObject({ code: 'FLOATING_LIMIT_EXCEEDED', requestId: expect.any(String) });
  }
  await using lease = await other.checkout();
  expect(lease.isValid).toBe(true);
});

test('a lease is never cached as a seat of the device', async () => {
  const { app, proxy } = await rig();
  await (await app().checkout()).release();
  proxy.always(drop);
  expect((await app().validate()).code).toBe('UNREACHABLE');
});

test('releasing twice checks in once, and is no loss, even with a heartbeat under way', async () => {
  const { app, proxy } = await rig();
  const [lease, onLost, onReleased] = [await app().checkout(), vi.fn(), vi.fn()];
  lease.on('lost', onLost);
  lease.on('released', onReleased);
  const [beat, ...released] = await Promise.all([
    lease.heartbeat(),
    lease.release(),
    lease.release(),
  ]);
  expect([beat.valid, lease.isValid, ...released]).toEqual([false, false, true, true]);
  expect(proxy.requests.filter(({ path }) => path.endsWith('checkin'))).toHaveLength(1);
  expect([onLost.mock.calls.length, onReleased.mock.calls.length]).toEqual([0, 1]);
});

test('a release that does not reach the server says so, and does not throw', async () => {
  const { app, proxy } = await rig();
  const lease = await app().checkout();
  proxy.always(drop);
  expect([await lease.release(), lease.isValid]).toEqual([false, false]);
});

test('a lease rides out an outage until its end, and is then lost for good', async () => {
  const { app, proxy, clock } = await rig();
  const lease = await app().checkout();
  const lost = next(lease, 'lost');
  proxy.always(drop);
  expect(await lease.heartbeat()).toMatchObject({ valid: true, error: { code: 'UNREACHABLE' } });
  clock.ahead = MINUTE;
  expect(lease.isValid).toBe(false);
  await lease.heartbeat();
  expect((await lost).code).toBe('LEASE_LOST');
  proxy.always(pass);
  expect((await lease.heartbeat()).valid).toBe(false);
});

test('a clock that jumps ahead does not cost a lease that the server still holds', async () => {
  const { app, clock } = await rig();
  await using lease = await app().checkout();
  clock.ahead = DAY;
  expect((await lease.heartbeat()).valid).toBe(true);
});

test("a lease cannot be kept alive with the answers about another device's", async () => {
  const { app, proxy } = await rig(2);
  await using mine = await app().checkout();
  await using theirs = await app({ fingerprint: 'laptop' }).checkout();
  await theirs.heartbeat();
  const { lease_token } = JSON.parse(proxy.requests.at(-1).body);
  proxy.next((forward, request) =>
    forward({ ...request, body: JSON.stringify({ ...JSON.parse(request.body), lease_token }) }),
  );
  const end = mine.expiresAt;
  expect((await mine.heartbeat()).error.code).toBe('INVALID_SIGNATURE');
  expect(mine.expiresAt).toEqual(end);
});

describe('left alone, a lease', () => {
  async function leftAlone() {
    const setUp = await rig();
    const background = hurryBackground();
    stopClocks();
    const lease = await setUp.app().checkout();
    await background.step();
    /** Moves the clock to when the lease asked to be woken, and gives the event that follows. */
    function atNextBeat(event) {
      setUp.clock.ahead += Math.ceil(background.waits.at(-1));
      return next(lease, event);
    }
    return { ...setUp, lease, background, atNextBeat };
  }

  test('renews itself within a third of its life', async () => {
    const { lease, background, proxy, atNextBeat } = await leftAlone();
    const end = lease.expiresAt;
    expect(background.waits.at(-1)).toBeLessThanOrEqual(MINUTE / 3);
    expect(proxy.requests).toHaveLength(1);
    await atNextBeat('renewed');
    expect(+lease.expiresAt).toBeGreaterThan(+end);
    await lease.release();
  });

  test('reports a suspension', async () => {
    const { sale, atNextBeat } = await leftAlone();
    await sale.suspend();
    expect(await atNextBeat('lost')).toMatchObject({
      code: 'LICENSE_INACTIVE',
      reason: 'suspended',
    });
  });

  test('reports that the server has taken its seat back', async () => {
    const { lease, sale, server, atNextBeat } = await leftAlone();
    await server.sql(
      `UPDATE leases SET expires_at = now() - interval '1 second' WHERE license_id = $1`,
      [sale.id],
    );
    expect((await atNextBeat('lost')).code).toBe('LEASE_NOT_FOUND');
    expect(lease.hasFeature('export')).toBe(false);
  });
});
