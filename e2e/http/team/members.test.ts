import { describe, expect, test } from 'vitest';
import { times } from '@/e2e/support/api';
import { nextMail } from '@/e2e/support/mail';
import { authorize, call, type Operation } from '@/lib/api/call';
import * as operations from '@/lib/app/operations';
import { invite, listInvitations, revokeInvitation } from '@/lib/vendor/team/invitations';
import { findInvitation, joinAs, joinWithNewAccount } from '@/lib/vendor/accounts/join-team';
import { changeRole, listMembers, removeMember } from '@/lib/vendor/team/members';
import { newAddress, newTeam, PASSWORD, successes, teamScene, tokenIn } from './scene';

const { server, api } = await teamScene();
const account = { name: 'Newcomer', password: PASSWORD };

describe('roles', async () => {
  const { hire } = await newTeam();
  const [support, reader] = [await hire('support'), await hire('read_only')];
  const all = Object.values(operations).filter(({ kind }) => kind === 'management') as Operation[];
  const allowed = ({ ctx }: typeof reader) =>
    all.filter((operation) => {
      try {
        authorize(ctx, operation);
        return true;
      } catch {
        return false;
      }
    });

  test('read-only changes nothing, and gets no key, token or export', () => {
    const open = allowed(reader);
    const paths = open.map(({ path }) => path);
    expect(paths).toContain('/api/v1/customers');
    expect(paths.filter((path) => /\/key$|api-keys|exports|webhooks/.test(path))).toEqual([]);
    expect(
      open.filter(({ method, scope }) => method !== 'GET' && !scope.endsWith(':read')),
    ).toEqual([]);
  });

  test('support manages licenses and customers, and not the catalog or tokens', async () => {
    const ids = allowed(support).map(({ id }) => id);
    expect(ids).toEqual(expect.arrayContaining(['createLicense', 'getLicenseKey']));
    for (const id of ['createProduct', 'updatePolicy', 'createAPIKey', 'rotateSigningKey'])
      expect(ids).not.toContain(id);
    await call(operations.createCustomer, support.ctx, { body: { name: 'Sample Freight' } });
    expect((await call(operations.listCustomers, reader.ctx)).items).toHaveLength(1);
  });

  test("a token with support's scopes still cannot see customers", async () => {
    const { token } = await api.data('POST /api-keys', { name: 'CRM', scopes: support.ctx.scopes });
    expect(await api.as(token).outcome('GET /customers')).toBe('403 TOKEN_SCOPE_DENIED');
  });
});

describe('members', () => {
  test('only owners touch owners, and only they and admins anyone', async () => {
    const { owner, hire, events } = await newTeam();
    const [admin, support] = [await hire('admin'), await hire('support')];
    for (const overreach of [
      () => changeRole(admin.ctx, admin.id, { role: 'owner' }),
      () => changeRole(admin.ctx, owner.id, { role: 'support' }),
      () => removeMember(admin.ctx, owner.id),
      () => invite(admin.ctx, { email: newAddress(), role: 'owner' }),
      () => changeRole(support.ctx, support.id, { role: 'admin' }),
      () => removeMember(support.ctx, admin.id),
      () => invite(support.ctx, { email: newAddress(), role: 'read_only' }),
    ])
      await expect(overreach()).rejects.toThrow(/^Only an owner/);

    await changeRole(admin.ctx, support.id, { role: 'read_only' });
    await removeMember(support.ctx, support.id);
    expect(await events('member.role_changed')).toMatchObject([
      { actor_name: admin.email, metadata: { role: 'read_only', previous_role: 'support' } },
    ]);
    expect(await events('member.removed')).toMatchObject([{ resource_id: support.id }]);
  });

  test("another vendor's members and invitations are out of reach", async () => {
    const [ours, theirs] = [await newTeam(), await newTeam()];
    await invite(theirs.owner.ctx, { email: newAddress(), role: 'admin' });
    const [invitation] = await listInvitations(theirs.owner.ctx);
    await expect(removeMember(ours.owner.ctx, theirs.owner.id)).rejects.toThrow('no such member');
    await expect(revokeInvitation(ours.owner.ctx, invitation!.id)).rejects.toThrow('no such');
  });

  test('the last owner stays', async () => {
    const { ctx, id } = (await newTeam()).owner;
    await expect(removeMember(ctx, id)).rejects.toThrow('needs an owner');
    await expect(changeRole(ctx, id, { role: 'admin' })).rejects.toThrow('needs an owner');
    expect(await listMembers(ctx)).toMatchObject([{ id, role: 'owner' }]);
  });

  test('of eight owners who step down at once, one stays', async () => {
    const { owner, hire } = await newTeam();
    const owners = [owner, ...(await Promise.all(times(7, () => hire('owner'))))];
    const steps = owners.map(({ ctx, id }, index) =>
      index % 2 ? removeMember(ctx, id) : changeRole(ctx, id, { role: 'admin' }),
    );
    expect(await successes(steps)).toBe(7);
    expect((await listMembers(owner.ctx)).filter(({ role }) => role === 'owner')).toHaveLength(1);
  });

  test('of two admins who remove each other at once, one stays', async () => {
    const { hire } = await newTeam();
    const [a, b] = [await hire('admin'), await hire('admin')];
    expect(await successes([removeMember(a.ctx, b.id), removeMember(b.ctx, a.id)])).toBe(1);
  });
});

describe('an invitation', () => {
  test('is mailed, and works once', async () => {
    const { owner } = await newTeam();
    const email = newAddress();
    const token = tokenIn(await invite(owner.ctx, { email: email.toUpperCase(), role: 'support' }));
    expect(tokenIn((await nextMail(server, email)).text)).toBe(token);
    expect(await successes(times(3, () => joinWithNewAccount(token, account)))).toBe(1);
    expect((await listMembers(owner.ctx))[1]).toMatchObject({ email, role: 'support' });
    await expect(invite(owner.ctx, { email, role: 'admin' })).rejects.toThrow('already on');
  });

  test('admits only its addressee, and takes over no account', async () => {
    const [{ owner }, { owner: guest }] = [await newTeam(), await newTeam()];
    const token = tokenIn(await invite(owner.ctx, { email: guest.email, role: 'admin' }));
    await expect(joinWithNewAccount(token, account)).rejects.toThrow('has an account');
    await expect(joinAs(owner, token)).rejects.toThrow(`is for ${guest.email}`);
    await joinAs(guest, token);
    expect(await listMembers(owner.ctx)).toHaveLength(2);
  });

  test("ends when it is replaced, withdrawn or old, or with its sender's right to send it", async () => {
    const { owner, hire } = await newTeam();
    const [removed, demoted] = [await hire('admin'), await hire('admin')];
    const send = async ({ ctx }: typeof owner, email = newAddress()) =>
      tokenIn(await invite(ctx, { email, role: 'admin' }));
    const [again, late] = [newAddress(), newAddress()];
    const ended = [
      await send(owner, again),
      await send(owner, late),
      await send(removed),
      await send(demoted),
      await send(owner),
    ];
    await revokeInvitation(owner.ctx, (await listInvitations(owner.ctx))[0]!.id);
    const open = await send(owner, again);
    await server.sql('UPDATE invitations SET expires_at = now() WHERE email = $1', [late]);
    await removeMember(owner.ctx, removed.id);
    await changeRole(owner.ctx, demoted.id, { role: 'support' });

    expect(await Promise.all(ended.map(findInvitation))).toEqual(times(5, () => undefined));
    expect(await findInvitation(open)).toMatchObject({ email: again });
  });
});
