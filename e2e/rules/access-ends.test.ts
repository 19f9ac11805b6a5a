// What staff leave behind, keys that are no secret, and changes that are sent twice.
import { generateKeyPairSync, createPrivateKey } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { unique } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';
import { call } from '@/lib/api/call';
import { systemContext } from '@/lib/api/context';
import { transaction } from '@/lib/api/transaction';
import { warningOf } from '@/lib/api/warning';
import * as operations from '@/lib/app/operations';
import { createUser } from '@/lib/vendor/accounts/users';
import { logExposedKeys } from '@/lib/vendor/signing/exposed-keys';
import { createSigningKey } from '@/lib/vendor/signing/signing-keys';
import { addMember, changeRole, memberContext, removeMember } from '@/lib/vendor/team/members';
import type { Role } from '@/lib/vendor/team/roles';

const { server, api } = await startInProcess();
const [{ id: vendor_id }] = await server.sql('SELECT id FROM vendors');

function hire(role: Role) {
  return transaction(systemContext(vendor_id), async (ctx) => {
    const user = await createUser(ctx.db, { name: role, email: `${unique(role)}@example.com` });
    await addMember(ctx, user, role);
    return { ...user, ctx: memberContext(user, { vendor_id, role }) };
  });
}
const owner = await hire('owner');

describe("an admin's tokens and webhooks", () => {
  const hook = { name: 'Hook', url: `${server.url}/hook`, event_types: ['version.created'] };
  const works = async (token: string) => (await api.as(token).outcome('GET /products')) === '200';
  const isOn = async ({ id }: { id: string }) => (await api.data(`GET /webhooks/${id}`)).is_active;

  async function busyAdmin() {
    const admin = await hire('admin');
    const own = await call(operations.createAPIKey, admin.ctx, { body: { name: 'Own' } });
    const child = await api.as(own.token).data('POST /api-keys', { name: 'Child' });
    const grandchild = await api.as(child.token).data('POST /api-keys', { name: 'Grandchild' });
    const { webhook } = await api.as(child.token).data('POST /webhooks', hook);
    return { admin, own, child, grandchild, webhook };
  }

  test('say who made them, and end with their maker, also past a token that has ended', async () => {
    const { admin, own, child, grandchild, webhook } = await busyAdmin();
    const makers = (await api.data('GET /api-keys')).map((key: any) => key.created_by.name);
    expect(makers.slice(0, 3)).toEqual(['Child', 'Own', admin.email]);
    expect(webhook.created_by).toMatchObject({ type: 'api_key', id: child.api_key.id });
    const { webhook: others } = await api.data('POST /webhooks', hook);
    const { webhook: diverted } = await api.data('POST /webhooks', hook);
    await api.as(own.token).data(`PATCH /webhooks/${others.id}`, { name: 'Renamed' });
    const url = hook.url.replace('http:', 'https:');
    await api.as(own.token).data(`PATCH /webhooks/${diverted.id}`, { url });
    await api.data(`DELETE /api-keys/${child.api_key.id}`);

    await removeMember(owner.ctx, admin.id);
    const tokens = [own.token, grandchild.token, api.token];
    expect(await Promise.all(tokens.map(works))).toEqual([false, false, true]);
    expect(await Promise.all([webhook, diverted, others].map(isOn))).toEqual([false, false, true]);
  });

  test('end with a demotion but for those that are kept, and not with a promotion', async () => {
    const { admin, own, child, webhook } = await busyAdmin();
    await changeRole(owner.ctx, admin.id, { role: 'owner' });
    expect(await works(own.token)).toBe(true);
    await changeRole(owner.ctx, admin.id, { role: 'support' }, [child.api_key.id]);
    const after = [await works(own.token), await works(child.token), await isOn(webhook)];
    expect(after).toEqual([false, true, false]);
  });
});

describe('a public key', async () => {
  const [{ public_key, kid }] = await api.data('GET /signing-keys');
  const raw = Buffer.from(public_key, 'base64');
  const x = raw.toString('base64url');
  const jwk = { kty: 'OKP', crv: 'Ed25519', x };
  const spki = `MCowBQYDK2VwAyEA${public_key}`;
  const { product } = await api.issue();

  test('is refused as a private one, in any spelling', async () => {
    const spellings = [
      ...[public_key, ` ${public_key}\n`, x, raw.toString('hex').toUpperCase(), kid, spki],
      `-----BEGIN PUBLIC KEY-----\n${spki}\n-----END PUBLIC KEY-----`,
      ...[jwk, { keys: [jwk] }, { ...jwk, d: x }].map((json) => JSON.stringify(json)),
    ];
    for (const private_key of spellings)
      for (const [route, more] of [
        ['POST /signing-keys', {}],
        [`POST /products/${product.id}/format-keys`, { format: 'signed-json' }],
      ] as const) {
        const { error } = await api.send(route, { private_key, ...more });
        expect(error?.fields.private_key[0], private_key).toMatch(/^This is a public key/);
      }
    const private_key = Buffer.concat([raw, raw]).toString('base64');
    expect(await api.faultyFields('POST /signing-keys', { private_key })).toEqual(['private_key']);
    expect(await api.data('GET /signing-keys')).toHaveLength(1);
  });

  test('from elsewhere is caught by the public half that it would have', async () => {
    const pair = generateKeyPairSync('ed25519').privateKey.export({ format: 'jwk' });
    const [seed, half] = [pair.d!, Buffer.from(pair.x!, 'base64url').toString('base64')];
    const warning = (private_key: string) =>
      warningOf(operations.importSigningKey, owner.ctx, { body: { private_key } });
    expect(await warning(seed)).toContain(half);
    expect(await warning(half)).not.toContain(half);
    expect(await warning(JSON.stringify(pair))).toBeUndefined();
    const importing = (private_key: string) =>
      api.outcome('POST /signing-keys', { private_key, public_key: half });
    expect([await importing(half), await importing(seed)]).toEqual(['422 VALIDATION_ERROR', '201']);
  });

  test('that an earlier version took is pointed out until it is marked', async () => {
    const mistake = createPrivateKey({ key: { ...jwk, d: x }, format: 'jwk' });
    const { id } = await transaction(owner.ctx, (ctx) => createSigningKey(ctx, mistake));
    const exposed = async () =>
      (await api.data('GET /signing-keys')).flatMap((key: any) => (key.exposed ? key.id : []));
    expect(await exposed()).toEqual([id]);
    await logExposedKeys();
    expect(server.output()).toMatch(RegExp(`${id}.*anyone can sign`));
    await api.data(`POST /signing-keys/${id}/compromise`);
    expect(await exposed()).toEqual([]);
  });
});

test("a form's key covers each record that it changes, once", async () => {
  const first = await api.issue({ license: { expires_at: '2100-01-01T00:00:00Z' } });
  const second = await api.issueUnder(first.policy, { expires_at: '2100-01-01T00:00:00Z' });
  const renew = (idempotencyKey: string, { license: { id } }: any, extend_by_days = 1) =>
    call(
      operations.renewLicense,
      { ...owner.ctx, idempotencyKey },
      { params: { id }, body: { extend_by_days } },
    );
  const renewed = await Promise.all([first, second, first, second].map((one) => renew('a', one)));
  expect(new Set(renewed.map(({ expires_at }) => expires_at))).toEqual(
    new Set(['2100-01-02T00:00:00.000Z']),
  );
  await expect(renew('a', first, 2)).rejects.toMatchObject({ code: 'IDEMPOTENCY_CONFLICT' });
  expect((await renew('b', first)).expires_at).toBe('2100-01-03T00:00:00.000Z');
});

test('staff who confirm a device with no seat left are told what they can do', async () => {
  const { app, path } = await api.issue({ policy: { binding: 'approval', max_activations: 1 } });
  for (const fingerprint of ['a', 'b']) await app('activate', { fingerprint });
  const [one, other] = await api.data(`GET ${path}/devices`);
  await api.data(`POST ${path}/devices/${one.id}/confirm`);
  expect((await api.send(`POST ${path}/devices/${other.id}/confirm`)).error.message).toBe(
    "The one seat of this license is in use. Free one on the license's Devices tab, or give the license more seats.",
  );
});
