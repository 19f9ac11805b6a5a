import { describe, expect, test, vi } from 'vitest';
import { missDeadlinesOf } from '@/sdk/test/test-timers';
import { DAY, fromNow, HOUR, MINUTE, startRigs } from '../support/client-rig';
import { drop, pass } from '../support/fault-proxy';

const rig = await startRigs();
const force = { force: true };

/** Lets the server answer, but keeps the answer back until `release`. */
function holdNextAnswer(proxy) {
  let answered, release;
  const held = new Promise((resolve) => (answered = resolve));
  const released = new Promise((resolve) => (release = resolve));
  proxy.next(async (forward) => {
    const answer = await forward();
    answered();
    return released.then(() => answer);
  });
  return { held, release };
}

test('one request serves every caller, and later starts, until the next check is due', async () => {
  const { app, proxy, clock } = await rig();
  const license = app();
  await Promise.all(Array.from({ length: 20 }, () => license.validate()));
  clock.ahead = 4 * MINUTE;
  expect((await app().validate()).source).toBe('cache');
  expect(proxy.requests).toHaveLength(1);

  expect((await app().validate(force)).source).toBe('online');
  clock.ahead = 10 * MINUTE;
  expect((await license.validate()).source).toBe('online');
  expect(proxy.requests).toHaveLength(3);
});

describe('through an outage', () => {
  test('the answer holds across restarts until the grace ends, and is never erased', async () => {
    const { app, proxy, clock, store } = await rig();
    const running = app();
    await running.validate();
    const kept = [...store];
    proxy.always(drop);

    clock.ahead = 3 * DAY - MINUTE;
    for (const ask of [
      () => app().validate(),
      () => app().validate(force),
      () => app().activate(),
    ]) {
      expect(await ask()).toMatchObject({
        valid: true,
        source: 'grace',
        error: { code: 'UNREACHABLE' },
      });
    }
    clock.ahead = 3 * DAY + MINUTE;
    expect(running.isValid).toBe(false);
    expect((await app().validate()).code).toBe('OFFLINE_GRACE_EXPIRED');
    expect([...store]).toEqual(kept);

    proxy.always(pass);
    expect((await running.validate()).valid).toBe(true);
  });

  test('a policy without offline grace still gets its interval', async () => {
    const { app, proxy, clock } = await rig({ policy: { offline_grace_days: 0 } });
    await app().validate();
    proxy.always(drop);
    expect((await app().validate(force)).valid).toBe(true);
    clock.ahead = 6 * MINUTE;
    expect((await app().validate()).code).toBe('OFFLINE_GRACE_EXPIRED');
  });

  test('a refusal holds too, also for another process, until the server lifts it', async () => {
    const { app, proxy, sale, clock } = await rig();
    const [first, second] = [app(), app()];
    await first.validate();
    await second.validate();
    await sale.suspend();
    expect(await first.validate(force)).toMatchObject({
      code: 'LICENSE_INACTIVE',
      reason: 'suspended',
    });

    proxy.always(drop);
    clock.ahead = HOUR;
    for (const license of [first, second, app()])
      expect((await license.validate()).reason).toBe('suspended');
    proxy.always(pass);
    await sale.reinstate();
    expect((await first.validate()).valid).toBe(true);
  });

  test('a refusal that came with a use or a checkout holds as well', async () => {
    for (const ask of [(it) => it.consume('export'), (it) => it.checkout().catch(() => {})]) {
      const { app, proxy, sale } = await rig({ policy: { max_floating_users: 1 } });
      const license = app();
      await license.validate();
      await sale.suspend();
      await ask(license);
      proxy.always(drop);
      expect([license.isValid, (await app().validate()).reason]).toEqual([false, 'suspended']);
    }
  });

  test('a machine is still known after one of its parts is replaced', async () => {
    const { app, proxy, sale } = await rig();
    const machine = (parts) =>
      app({ fingerprint: [...parts].map((part) => part.repeat(64)).join('|') });
    await machine('abcd').validate();
    proxy.always(drop);
    expect((await machine('eb1d').validate()).valid).toBe(true);
    expect((await machine('eb12').validate()).code).toBe('UNREACHABLE');

    proxy.always(pass);
    expect((await machine('eb1d').validate(force)).source).toBe('online');
    expect(await sale.devices()).toHaveLength(1);
    await sale.suspend();
    await machine('eb1d').validate(force);
    proxy.always(drop);
    expect((await machine('abcd').validate()).reason).toBe('suspended');
  });
});

describe('a cached answer', () => {
  test('is of no use to another key or device, even when put in their place', async () => {
    const { app, proxy, sale, store } = await rig({ policy: { max_activations: 2 } });
    await app().validate();
    const [genuine] = store.values();
    const others = [{ licenseKey: (await sale.issue()).license_key }, { fingerprint: 'laptop' }];
    for (const other of others) await app(other).validate();
    for (const slot of store.keys()) store.set(slot, genuine);

    proxy.always(drop);
    for (const other of others) expect((await app(other).validate()).code).toBe('UNREACHABLE');
    expect((await app().validate()).valid).toBe(true);
  });

  test.each([
    ['cut off', (text) => text.slice(0, 200)],
    ['edited', (text) => text.replace('reports', 'premium')],
    ['of another shape', () => '{"proof":{"data":null},"skew":"x"}'],
    ['not text', () => ({ valid: true })],
  ])('that is %s is a miss', async (_, damage) => {
    const { app, proxy, store } = await rig();
    await app().validate();
    for (const [slot, text] of store) store.set(slot, damage(text));
    proxy.next(drop, drop, drop);
    expect((await app().validate()).code).toBe('UNREACHABLE');
    expect((await app().validate()).source).toBe('online');
  });
});

describe('a wrong clock', () => {
  test.each([-400 * DAY, -5 * HOUR, 14 * HOUR])(
    'that is off by %i ms changes nothing',
    async (skew) => {
      const { app, proxy, clock } = await rig({
        license: { starts_at: fromNow(-HOUR), expires_at: fromNow(2 * HOUR) },
      });
      clock.ahead = skew;
      expect((await app().validate()).valid).toBe(true);
      expect((await app().validate()).source).toBe('cache');
      proxy.always(drop);
      clock.ahead = skew + HOUR;
      expect((await app().validate()).source).toBe('grace');
      clock.ahead = skew + 3 * HOUR;
      expect((await app().validate()).code).toBe('LICENSE_EXPIRED');
    },
  );

  test('that is years ahead locks nobody out while the server can be reached', async () => {
    const { app, clock } = await rig({ license: { expires_at: fromNow(DAY) } });
    clock.ahead = 4000 * DAY;
    for (const license of [app(), app()]) {
      await license.validate();
      expect(license.verdict).toMatchObject({ valid: true, source: 'cache' });
    }
  });

  test('that is set back revives nothing in a running app, and is named after a restart', async () => {
    const { app, proxy, clock, sale } = await rig();
    await sale.licet.updateLicense({ id: sale.id, expires_at: fromNow(HOUR) });
    const running = app();
    expect((await running.validate()).valid).toBe(true);
    proxy.always(drop);
    clock.ahead = -DAY;
    expect((await app().validate()).code).toBe('CLOCK_ROLLBACK');
    const anHourOn = performance.now() + HOUR;
    using _ = vi.spyOn(performance, 'now').mockReturnValue(anHourOn);
    expect(running.verdict.code).toBe('LICENSE_EXPIRED');
  });

  test('cannot be feigned by editing the stored skew', async () => {
    const { app, proxy, clock, store } = await rig();
    await app().validate();
    proxy.always(drop);
    clock.ahead = 30 * DAY;
    for (const [slot, text] of store)
      store.set(slot, JSON.stringify({ ...JSON.parse(text), skew: -29 * DAY }));
    expect((await app().validate()).code).toBe('OFFLINE_GRACE_EXPIRED');
  });
});

describe('an answer that arrives late', () => {
  test.each([
    ['a refusal', async () => {}, (sale) => sale.suspend(), false],
    ['a reinstatement', (sale) => sale.suspend(), (sale) => sale.reinstate(), true],
  ])('does not undo %s', async (_, before, between, valid) => {
    const { app, proxy, sale } = await rig();
    const license = app();
    await before(sale);
    const { held, release } = holdNextAnswer(proxy);
    const slow = license.validate(force);
    await held;
    await between(sale);
    await license.validate(force);
    release();
    expect((await slow).valid).toBe(valid);
    proxy.always(drop);
    expect([license.isValid, (await app().validate()).valid]).toEqual([valid, valid]);
  });

  test("does not undo another process's refusal", async () => {
    const { app, proxy, sale } = await rig();
    const { held, release } = holdNextAnswer(proxy);
    const slow = app().validate();
    await held;
    await sale.suspend();
    await app().validate();
    release();
    await slow;
    proxy.always(drop);
    expect((await app().validate()).reason).toBe('suspended');
  });

  test('does not undo a reset', async () => {
    const { app, proxy, store } = await rig();
    const license = app();
    await license.validate();
    const { held, release } = holdNextAnswer(proxy);
    const slow = license.validate(force);
    await held;
    await license.reset();
    release();
    expect([(await slow).code, license.status, store.size]).toEqual(['NOT_CHECKED', 'missing', 0]);
  });
});

describe('a store', () => {
  const broken = (act) => ({ get: act, set: act, delete: act, keys: act });

  test.each([
    [
      'throws',
      () => {
        throw new Error('no disk');
      },
    ],
    ['hangs', () => new Promise(() => {})],
  ])('that %s costs no license, and is reported', async (_, act) => {
    const { app, proxy, clock } = await rig();
    missDeadlinesOf(2000);
    const [license, onError] = [app({ store: broken(act) }), vi.fn()];
    license.on('storeError', onError);
    expect((await license.validate()).valid).toBe(true);
    proxy.always(drop);
    clock.ahead = HOUR;
    expect((await license.validate()).source).toBe('grace');
    expect(onError).toHaveBeenCalledWith(expect.any(Error));
  });

  test('that is full does not keep a grant in place of its refusal', async () => {
    const { app, proxy, sale, store } = await rig();
    const license = app();
    license.on('storeError', () => {});
    await license.validate();
    store.set = () => Promise.reject(new Error('disk full'));
    await sale.suspend();
    await license.validate(force);
    proxy.always(drop);
    expect((await app().validate()).valid).toBe(false);
  });
});
