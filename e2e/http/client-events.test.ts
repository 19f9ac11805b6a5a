import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DAY, HOUR, startRigs } from '../support/client-rig';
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
  await expect.poll(() => logged.mock.calls.length).toBe(2);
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
    const license = setUp.app();
    onTestFinished(() => license.stop());
    await license.start(options);
    return { ...setUp, license };
  }

  test('a suspension and its end are noticed, until it is stopped', async () => {
    const { license, sale, proxy } = await started({ revalidateInterval: 0.05 });
    await sale.suspend();
    await expect.poll(() => license.status, patiently).toBe('blocked');
    await sale.reinstate();
    await expect.poll(() => license.status, patiently).toBe('active');

    await new Promise((resolve) => license.on('validated', () => resolve(license.stop())));
    const asked = proxy.requests.length;
    await sleep(300);
    expect(proxy.requests).toHaveLength(asked);
  });

  test('the answer is renewed before it is due, so a policy without grace has no gap', async () => {
    const { license, proxy, clock } = await started({}, { policy: { offline_grace_days: 0 } });
    const onChange = vi.fn();
    license.on('statusChange', onChange);
    clock.ahead = 295_000;
    await license.start();
    await expect.poll(() => proxy.requests.length, patiently).toBe(2);
    await expect.poll(() => license.verdict.source).toBe('cache');
    expect(onChange).not.toHaveBeenCalled();
  });

  test('the end of the offline grace is announced', async () => {
    const { license, proxy, clock } = await started({ revalidateInterval: 0.05 });
    proxy.always(drop);
    await new Promise((resolve) => license.on('offline', resolve));
    clock.ahead = 4 * DAY;
    const { verdict, previous } = await new Promise((resolve) =>
      license.on('statusChange', resolve),
    );
    expect([previous.code, verdict.code]).toEqual(['VALID', 'OFFLINE_GRACE_EXPIRED']);
  });

  test.each([0, NaN])('an interval of %d is refused', async (revalidateInterval) => {
    const license = (await rig()).app();
    expect(() => license.start({ revalidateInterval })).toThrow(/revalidateInterval must be/);
  });

  test('Retry-After is honoured', async () => {
    const { license, proxy } = await started({ revalidateInterval: 0.02 });
    proxy.always(reply(429, '', { 'retry-after': '600' }));
    await new Promise((resolve) => license.on('offline', resolve));
    const asked = proxy.requests.length;
    await sleep(2500);
    expect(proxy.requests).toHaveLength(asked);
  });
});

describe('current()', () => {
  test('does not wait for a portal that is known to be down', async () => {
    const { app, proxy, clock } = await rig();
    const license = app({ timeoutMs: HOUR });
    await license.current();
    proxy.always(drop);
    clock.ahead = HOUR;
    await license.current();
    proxy.always(hang);
    clock.ahead = 2 * HOUR;
    for (let call = 0; call < 20; call++) expect((await license.current()).source).toBe('grace');
    await expect.poll(() => proxy.requests.length).toBe(3);
  });

  test('pauses after a refusal, and then asks again', async () => {
    const { app, proxy, sale, clock } = await rig();
    const license = app();
    await sale.suspend();
    for (let call = 0; call < 20; call++) expect((await license.current()).valid).toBe(false);
    expect(proxy.requests).toHaveLength(1);
    await sale.reinstate();
    clock.ahead = 3000;
    expect((await license.current()).valid).toBe(true);
  });
});
