import { expect, test } from 'vitest';
import { inDays } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';

const { api } = await startInProcess();

const laptop = { fingerprint: 'laptop' };

async function metered() {
  const issued = await api.issue({
    policy: { license_type: 'consumption' },
    features: ['renders'],
  });
  await issued.app('activate', laptop);
  const consume = (amount?: number, fields = {}) =>
    issued.app('consume', {
      ...laptop,
      feature_code: 'renders',
      event_id: crypto.randomUUID(),
      amount,
      ...fields,
    });
  const assign = (fields: object) =>
    api.data(`POST ${issued.path}/features`, { feature_id: issued.features.renders.id, ...fields });
  const adjust = (fields: object) =>
    api.send(`POST ${issued.path}/usage/reset`, { feature_code: 'renders', ...fields });
  return { ...issued, consume, assign, adjust };
}

test('a quota is met exactly, credits and resets move it, and the ledger adds up', async () => {
  const { consume, assign, adjust, path } = await metered();
  await assign({ max_consumptions: 10 });
  expect((await consume(9)).data.features).toEqual([
    { code: 'renders', enabled: true, quota: 10, consumed: 9, remaining: 1 },
  ]);
  expect((await consume(2)).outcome).toBe('409 FEATURE_QUOTA_EXCEEDED');
  expect((await consume()).data.features[0].remaining).toBe(0);
  expect((await adjust({ add_credits: 5 })).data).toMatchObject({
    max_consumptions: 15,
    remaining: 5,
  });
  expect((await adjust({ reset_consumed: true })).data).toMatchObject({
    total_consumptions: 0,
    remaining: 15,
  });
  expect((await adjust({ max_consumptions: 2, total_consumptions: 4 })).data.remaining).toBe(0);

  const ledger = (await api.all(`${path}/usage?limit=2`)).reverse();
  expect(ledger.map(({ kind, amount, credits }) => [kind, amount, credits])).toEqual([
    ['adjustment', 0, 10],
    ['consume', 9, 0],
    ['consume', 1, 0],
    ['adjustment', 0, 5],
    ['adjustment', -10, 0],
    ['adjustment', 4, -13],
  ]);
  expect((await api.data(`GET ${path}`)).total_consumptions).toBe(10);
});

test('an event that was counted is still acknowledged once the quota is used up', async () => {
  const { consume, assign } = await metered();
  await assign({ max_consumptions: 1 });
  for (let attempt = 0; attempt < 2; attempt++)
    expect((await consume(1, { event_id: 'job' })).data.features[0].consumed).toBe(1);
  expect((await consume(2, { event_id: 'job' })).outcome).toBe('409 IDEMPOTENCY_CONFLICT');
});

test('a total never leaves the numbers that JSON carries exactly', async () => {
  const { consume, assign, adjust } = await metered();
  expect((await consume(Number.MAX_SAFE_INTEGER)).data.features[0].consumed).toBe(
    Number.MAX_SAFE_INTEGER,
  );
  expect((await consume(1)).outcome).toBe('409 FEATURE_QUOTA_EXCEEDED');
  await assign({ max_consumptions: Number.MAX_SAFE_INTEGER });
  expect((await adjust({ add_credits: 1 })).outcome).toBe('422 VALIDATION_ERROR');
});

test('a reset needs one selector and a change, and credits need a quota', async () => {
  const { adjust, features } = await metered();
  const faults = [
    {},
    { reset_consumed: false },
    { add_credits: 5 },
    { feature_code: undefined, reset_consumed: true },
    { feature_id: features.renders.id, reset_consumed: true },
  ];
  for (const fields of faults) expect((await adjust(fields)).outcome).toBe('422 VALIDATION_ERROR');
  expect((await adjust({ feature_code: 'other', reset_consumed: true })).outcome).toBe(
    '404 NOT_FOUND',
  );
});

test('an override turns a feature off or ends it, and removing it goes back to the policy', async () => {
  const { consume, assign, path, features } = await metered();
  const remove = () => api.outcome(`DELETE ${path}/features/${features.renders.id}`);
  await consume(3);
  expect(await remove()).toBe('404 NOT_FOUND');
  for (const override of [{ enabled: false }, { enabled: true, expires_at: inDays(-1) }]) {
    await assign(override);
    expect((await consume()).outcome).toBe('403 FEATURE_NOT_LICENSED');
  }
  expect(await remove()).toBe('204');
  expect((await consume()).data.features).toEqual([
    { code: 'renders', enabled: true, consumed: 4 },
  ]);
});

test('a feature outside the policy is granted to one license alone', async () => {
  const { app, consume, path, product, policy } = await metered();
  const { id: feature_id } = await api.data(`POST /products/${product.id}/features`, {
    name: 'SSO',
  });
  const neighbour = await api.issueUnder(policy);
  await api.data(`POST ${path}/features`, { feature_id });
  expect((await app('check', laptop)).data.features).toContainEqual({ code: 'sso', enabled: true });
  expect(await api.all(`${path}/features?limit=1`)).toMatchObject([
    { feature_code: 'sso', in_policy: false },
    { in_policy: true },
  ]);
  expect(await api.data(`GET ${neighbour.path}/features`)).toHaveLength(1);
  await api.data(`DELETE ${path}/features`, { feature_id });
  expect((await consume(1, { feature_code: 'sso' })).outcome).toBe('403 FEATURE_NOT_LICENSED');

  const foreign = (await metered()).features.renders.id;
  expect(await api.outcome(`POST ${path}/features`, { feature_id: foreign })).toBe(
    '422 VALIDATION_ERROR',
  );
});

test('usage counted under a policy does not keep a feature that the policy drops', async () => {
  const { consume, policy } = await metered();
  await consume();
  expect((await consume(1, { fingerprint: 'stranger' })).outcome).toBe('404 DEVICE_NOT_ACTIVATED');
  await api.data(`PATCH /policies/${policy.id}`, { feature_ids: [] });
  expect((await consume()).outcome).toBe('403 FEATURE_NOT_LICENSED');
});
