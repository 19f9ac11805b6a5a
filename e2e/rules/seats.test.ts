import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { startInProcess } from '@/e2e/support/in-process';

const { api } = await startInProcess();

const laptop = { fingerprint: 'laptop' };
const desktop = { fingerprint: 'desktop' };
const NOT_ACTIVATED = '404 DEVICE_NOT_ACTIVATED';
const FULL = '409 ACTIVATION_LIMIT_EXCEEDED';

/** One letter a part, and `-` for a part that cannot be read. */
const parts = (letters: string) =>
  [...letters].map((letter) =>
    letter === '-' ? '' : createHash('sha256').update(letter).digest('hex'),
  );
const hardware = (letters: string) => ({ fingerprint: parts(letters).join('|') });

describe('binding modes', () => {
  test('explicit: only activate binds', async () => {
    const { app } = await api.issue({ policy: { binding: 'explicit' } });
    expect((await app('validate', laptop)).outcome).toBe(NOT_ACTIVATED);
    await app('activate', laptop);
    expect((await app('validate', laptop)).outcome).toBe('200');
  });

  test('approval: staff confirm or reject each binding', async () => {
    const { app, path } = await api.issue({ policy: { binding: 'approval' } });
    const fixedKey = { 'idempotency-key': 'activate-host' };
    expect((await app('activate', desktop, fixedKey)).outcome).toBe('403 BINDING_PENDING');
    expect((await app('activate', laptop, fixedKey)).outcome).toBe('403 BINDING_PENDING');
    expect((await app('check', laptop)).outcome).toBe('403 BINDING_PENDING');
    const [first, second] = await api.data('GET /pending-bindings');
    expect([first, second]).toMatchObject([laptop, desktop]);
    expect((await api.data(`GET ${path}`)).active_device_count).toBe(0);

    expect((await api.data(`POST ${path}/devices/${first.id}/confirm`)).status).toBe('active');
    expect((await api.data(`POST ${path}/devices/${second.id}/reject`)).status).toBe('rejected');
    expect((await app('validate', laptop)).outcome).toBe('200');
    expect((await app('validate', desktop)).outcome).toBe(NOT_ACTIVATED);
    expect(await api.data('GET /pending-bindings')).toEqual([]);
    expect(await api.outcome(`POST ${path}/devices/${second.id}/confirm`)).toBe('409 CONFLICT');

    await app('deactivate', laptop);
    expect((await app('activate', laptop)).outcome).toBe('403 BINDING_PENDING');
    expect((await app('validate', { fingerprint: 'tablet' })).outcome).toBe('403 BINDING_PENDING');
  });

  test('a device that staff reset comes back only through activate', async () => {
    const { app, path } = await api.issue();
    const device = `${path}/devices/${(await app('validate', laptop)).data.device_id}`;
    expect((await api.data(`POST ${device}/reset`)).status).toBe('reset');
    expect(await api.outcome(`POST ${device}/reset`)).toBe('409 CONFLICT');
    expect((await app('validate', laptop)).outcome).toBe(NOT_ACTIVATED);
    expect((await app('activate', laptop)).outcome).toBe('200');
  });
});

test('a blacklisted device loses its seats, and nothing but staff lets it back', async () => {
  const { app, path } = await api.issue({ policy: { max_floating_users: 1 } });
  const device = `${path}/devices/${(await app('activate', hardware('abcd'))).data.device_id}`;
  const { lease_token } = (await app('floating/checkout', hardware('abcd'))).data;
  await api.data(`POST ${device}/blacklist`);
  await api.data(`POST ${path}/transfer`, { reset_devices: true });
  for (const action of ['deactivate', 'activate', 'validate', 'check', 'floating/checkout'])
    expect((await app(action, hardware('Xbcd'))).outcome).toBe('403 DEVICE_BLACKLISTED');
  expect((await app('floating/heartbeat', { lease_token })).outcome).toBe('403 DEVICE_BLACKLISTED');
  expect(await api.outcome(`POST ${device}/reset`)).toBe('409 CONFLICT');
  expect(await api.data(`GET ${path}`)).toMatchObject({
    active_device_count: 0,
    floating_seats_in_use: 0,
  });

  await api.data(`POST ${device}/unblacklist`);
  expect((await app('activate', hardware('abcd'))).outcome).toBe('200');
});

describe('changed hardware', () => {
  test('a node-locked license keeps its one seat down to the threshold, and refuses another machine', async () => {
    const { app, path } = await api.issue({ license: hardware('abcd') });
    const { device_id } = (await app('activate', hardware('abXY'))).data;
    for (const letters of ['abcd', 'XYcd', 'a--d'])
      for (const action of ['check', 'validate', 'activate'])
        expect((await app(action, hardware(letters))).data.device_id).toBe(device_id);
    for (const other of [
      hardware('aXYZ'),
      hardware('a---'),
      hardware('badc'),
      laptop,
      { is_container: true, pod_name: 'p' },
    ])
      expect((await app('activate', other)).outcome).toBe('403 HARDWARE_MISMATCH');
    expect((await app('deactivate', hardware('aXYZ'))).outcome).toBe(NOT_ACTIVATED);
    expect(await api.data(`GET ${path}`)).toMatchObject({
      active_device_count: 1,
      times_activated: 1,
    });
  });

  test('small changes do not add up to another machine', async () => {
    const { app, path } = await api.issue();
    await app('activate', hardware('abcd'));
    expect((await app('activate', hardware('WXcd'))).outcome).toBe('200');
    expect(await api.data(`GET ${path}/devices`)).toMatchObject([hardware('WXcd')]);
    expect((await app('activate', hardware('WXYZ'))).outcome).toBe(FULL);
  });

  test('components stand in for the parts of an opaque fingerprint', async () => {
    const { app } = await api.issue({ policy: { fingerprint_match_threshold: 3 } });
    const { device_id } = (await app('activate', { ...laptop, components: parts('abcd') })).data;
    expect((await app('validate', { ...desktop, components: parts('abcX') })).data).toMatchObject({
      device_id,
      ...desktop,
    });
    expect(
      (await app('validate', { fingerprint: 'tablet', components: parts('abXY') })).outcome,
    ).toBe(FULL);
  });

  test('a threshold of 0 locks nothing', async () => {
    const { app } = await api.issue({
      policy: { fingerprint_match_threshold: 0 },
      license: hardware('abcd'),
    });
    expect((await app('activate', hardware('WXYZ'))).outcome).toBe('200');
    expect((await app('activate', hardware('abcd'))).outcome).toBe(FULL);
  });

  test.each(['the policy is edited', 'the license changes policy'])(
    'a lock that takes hold when %s frees the seat for its machine',
    async (how) => {
      const { app, path, policy, product } = await api.issue({
        policy: { fingerprint_match_threshold: 0 },
        license: hardware('abcd'),
      });
      await app('activate', hardware('WXYZ'));
      const strict = {
        name: 'Strict',
        license_type: policy.license_type,
        fingerprint_match_threshold: 2,
      };
      if (how === 'the policy is edited') await api.data(`PATCH /policies/${policy.id}`, strict);
      else {
        const { id } = await api.data(`POST /products/${product.id}/policies`, strict);
        await api.data(`PATCH ${path}`, { policy_id: id });
      }
      expect((await app('validate', hardware('WXYZ'))).outcome).toBe('403 HARDWARE_MISMATCH');
      expect((await app('validate', hardware('abcd'))).outcome).toBe('200');
    },
  );

  test('moving the lock frees the seat for the new machine', async () => {
    const { app, path } = await api.issue({ license: laptop });
    await app('activate', laptop);
    await api.data(`PATCH ${path}`, desktop);
    expect((await app('validate', laptop)).outcome).toBe('403 HARDWARE_MISMATCH');
    expect((await app('validate', desktop)).outcome).toBe('200');
  });
});

describe('containers and virtual machines', () => {
  const pod = (pod_name: string) => ({ is_container: true, cluster_id: 'eu', pod_name });

  test('a container is known by its identifiers, and has a cap of its own', async () => {
    const { app, path } = await api.issue({
      policy: { max_activations: 3, max_container_instances: 1 },
    });
    const { device_id } = (await app('activate', { ...pod('web'), hostname: 'one' })).data;
    expect((await app('activate', { ...pod('web'), hostname: 'two' })).data.device_id).toBe(
      device_id,
    );
    expect(await api.data(`GET ${path}/devices/${device_id}`)).toMatchObject({
      binding_kind: 'container',
      ...pod('web'),
    });
    expect((await app('activate', pod('worker'))).outcome).toBe(FULL);
    expect((await app('activate', laptop)).outcome).toBe('200');
  });

  test('a binding has to identify something', async () => {
    const { app } = await api.issue();
    for (const body of [{}, { fingerprint: ' ' }, hardware('----'), { pod_name: 'web' }])
      expect((await app('activate', body)).error.fields).toHaveProperty('fingerprint');
    expect((await app('activate', { ...laptop, is_container: true })).error.fields).toHaveProperty(
      'container_id',
    );
  });

  test('a policy can refuse both', async () => {
    const { app } = await api.issue({ policy: { allow_vm: false, allow_container: false } });
    for (const body of [pod('web'), { ...laptop, is_vm: true }])
      expect((await app('activate', body)).outcome).toBe('403 ENVIRONMENT_NOT_ALLOWED');
    expect((await app('activate', { ...laptop, is_vm: false })).outcome).toBe('200');
  });
});
