import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { hurryBackground, stopClocks } from '@/sdk/test/test-timers';
import { DAY, HOUR, MINUTE, startRigs } from '../support/client-rig';
import { drop, hang, pass, reply } from '../support/fault-proxy';

const rig = await startRigs();
const force = { force: true };
const patiently = { timeout: 30_000 };
const EVENTS = 'activated deactivated validated offlineUse offline online statusChange reset';

test('events tell the story of a license', async () => {
  const { app, proxy, sale } = await rig();
  const license = app();
  const heard = [];
  for (const name of EVENTS.split(' ')) license.on(name, () => heard.push(name));
  const during = async (action) => action.then(() => heard.splice(0).join(' '));

  expect(await during(license.activate())).toBe('statusChange validated activated');
  expect(await during(license.validate())).toBe('');
  proxy.always(drop);
  expect(await during(license.validate(force))).toBe('offline offlineUse');
  expect(await during(license.validate(force))).toBe('offlineUse');
  proxy.always(pass);
  await sale.suspend();
  expect(await during(license.validate(force))).toBe('online statusChange validated');
  await sale.reinstate();
  expect(await during(license.deactivate())).toBe('statusChange deactivated');
  expect(await during(license.reset())).toBe('statusChange reset');
});

test('a listener that throws is logged, and one that was removed hears no more', async () => {
  const { app } = await rig();
  using logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const [license, removed, last] = [app(), vi.fn(), vi.fn()];
  license.on('validated', () => JSON.parse('{'));
  license.on('validated', () => Promise.reject(new Error('late')));
  license.on('validated', removed)();
  license.on('validated', last);
  expect((await license.validate()).valid).toBe(true);
  await expect.poll(() => logged.mock.calls.length, patiently).toBe(2);
  expect([removed.mock.calls.length, last.mock.calls.length]).toEqual([0, 1]);
});

test('onInvalid acts once for each cause, and a modal is logged where there is no page', async () => {
  const { app, sale } = await rig();
  using logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const callback = vi.fn();
  const licenses = [callback, 'silent', 'log', 'modal'].map((onInvalid) => app({ onInvalid }));
  const checkAll = () => Promise.all(licenses.map((license) => license.validate(force)));
  await checkAll();
  await sale.suspend();
  await checkAll();
  await checkAll();
  await licenses[0].reset();
  expect(callback).toHaveBeenCalledExactlyOnceWith(
    expect.objectContaining({ reason: 'suspended' }),
  );
  expect(logged.mock.calls).toEqual(
    Array(2).fill(['Licet: This license is suspended. (LICENSE_INACTIVE)']),
  );
});

describe('in the background', () => {
  async function started(options, offer) {
    const setUp = await rig(offer);
    const background = hurryBackground();
    stopClocks();
    const license = setUp.app();
    onTestFinished(() => license.stop());
    await license.start(options);
    async function after(ms) {
      setUp.clock.ahead += ms;
      await background.step();
    }
    return { ...setUp, license, background, after };
  }

  test('a suspension and its end are noticed, until it is stopped', async () => {
    const { license, sale, clock, after } = await started({ revalidateInterval: 60 });
    await sale.suspend();
    await after(MINUTE - 1);
    expect(license.status).toBe('active');
    await after(1);
    expect(license.status).toBe('blocked');
    await sale.reinstate();
    await after(MINUTE);
    expect(license.status).toBe('active');

    license.stop();
    await sale.suspend();
    clock.ahead += MINUTE;
    // Another client's steps show that this one has had its chance.
    await (await started()).after(0);
    expect(license.status).toBe('active');
  });

  test('the answer is renewed before it is due, so a policy without grace has no gap', async () => {
    const { license, proxy, background, after } = await started(
      {},
      { policy: { offline_grace_days: 0 } },
    );
    const onChange = vi.fn();
    license.on('statusChange', onChange);
    await after(0);
    expect(background.waits.at(-1)).toBe(290_000);
    await after(290_000);
    expect([proxy.requests.length, license.verdict.source]).toEqual([2, 'cache']);
    expect(onChange).not.toHaveBeenCalled();
  });

  test('the end of the offline grace is announced', async () => {
    const { license, proxy, after } = await started();
    const changes = [];
    license.on('statusChange', ({ previous, verdict }) =>
      changes.push([previous.code, verdict.code]),
    );
    proxy.always(drop);
    await after(2 * DAY);
    await after(2 * DAY);
    expect(changes).toEqual([['VALID', 'OFFLINE_GRACE_EXPIRED']]);
  });

  test.each([0, NaN])('an interval of %d is refused', async (revalidateInterval) => {
    const license = (await rig()).app();
    expect(() => license.start({ revalidateInterval })).toThrow(/revalidateInterval must be/);
  });

  test('Retry-After is honoured', async () => {
    const { proxy, after } = await started({ revalidateInterval: 60 });
    proxy.always(reply(429, '', { 'retry-after': '600' }));
    const asked = [];
    for (const minutes of [1, 10, 1]) {
      await after(minutes * MINUTE);
      asked.push(proxy.requests.length);
    }
    expect(asked).toEqual([2, 2, 3]);
  });
});

describe('current()', () => {
  test('does not wait for a server that is known to be down', async () => {
    const { app, proxy, clock } = await rig();
    const license = app();
    await license.current();
    proxy.always(drop);
    clock.ahead = HOUR;
    await license.current();
    proxy.always(hang);
    clock.ahead = 2 * HOUR;
    for (let call = 0; call < 20; call++) expect((await license.current()).source).toBe('grace');
    await expect.poll(() => proxy.requests.length, patiently).toBe(3);
  });

  test('pauses after a refusal, and then asks again', async () => {
    const { app, proxy, sale, clock } = await rig();
    stopClocks();
    const license = app();
    await sale.suspend();
    for (let call = 0; call < 20; call++) expect((await license.current()).valid).toBe(false);
    expect(proxy.requests).toHaveLength(1);
    await sale.reinstate();
    clock.ahead = 3000;
    expect((await license.current()).valid).toBe(true);
  });
});
