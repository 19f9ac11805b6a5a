import { TOTP } from 'otpauth';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { times } from '@/e2e/support/api';
import { jobsDone } from '@/e2e/support/jobs';
import { mailTo, nextMail } from '@/e2e/support/mail';
import { changePassword } from '@/lib/vendor/accounts/change-password';
import { checkCredentials } from '@/lib/vendor/accounts/check-credentials';
import {
  findUserToReset,
  requestReset,
  rescueAccount,
  resetPassword,
} from '@/lib/vendor/accounts/reset-password';
import { completeSignUp, findAddressToSignUp, requestSignUp } from '@/lib/vendor/accounts/sign-up';
import { checkSsoUser, findSsoUser } from '@/lib/vendor/accounts/single-sign-on';
import {
  proposeSecret,
  replaceRecoveryCodes,
  spendCode,
  turnOffTwoFactor,
  turnOnTwoFactor,
} from '@/lib/vendor/accounts/two-factor';
import { findUserOf, sessionOf } from '@/lib/vendor/accounts/users';
import { invite, listInvitations } from '@/lib/vendor/team/invitations';
import { listMembers } from '@/lib/vendor/team/members';
import { newAddress, newTeam, PASSWORD, reread, successes, teamScene, tokenIn } from './scene';

const { server } = await teamScene({
  LICET_SIGNUP: 'open',
  LICET_OIDC_ISSUER: 'https://id.example.com',
  LICET_OIDC_CLIENT_ID: 'licet',
  LICET_OIDC_CLIENT_SECRET: 'secret',
});
afterEach(() => vi.useRealTimers());

const password = 'another long password';
const confirmed = { current_password: PASSWORD };

async function signIn({ email }: { email: string }, password = PASSWORD, code?: string) {
  const answer = await checkCredentials({ email, address: email }, { password, code });
  return typeof answer === 'string' ? answer : 'signed in';
}

async function resetToken({ email }: { email: string }) {
  await requestReset({ email }, email);
  return tokenIn((await nextMail(server, email)).text);
}

describe('a password', () => {
  test('changes only with the current one, and that ends every sign-in', async () => {
    const { owner, events } = await newTeam();
    await expect(changePassword(owner, { current_password: 'x', password })).rejects.toThrow(
      'not your password',
    );
    await changePassword(owner, { ...confirmed, password });
    expect(await findUserOf(sessionOf(owner))).toBeNull();
    expect([await signIn(owner), await signIn(owner, password)]).toEqual([
      'wrong_password',
      'signed in',
    ]);
    expect(await events('member.password_changed')).toMatchObject([{ actor_name: owner.email }]);
  });

  test('is reset by a link that works once, within an hour, and for nothing else', async () => {
    const { owner } = await newTeam();
    const token = await resetToken(owner);
    expect(await findAddressToSignUp(token)).toBeUndefined();
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
    expect(await findUserToReset(token)).toBeNull();
    vi.useRealTimers();

    await expect(resetPassword(token, { password: 'short' })).rejects.toThrow('12 characters');
    expect(await successes(times(3, () => resetPassword(token, { password })))).toBe(1);
    expect(await signIn(owner, password)).toBe('signed in');
  });

  test('requests get one answer for any address, and cannot flood a mailbox', async () => {
    const [{ owner }, stranger] = [await newTeam(), newAddress()];
    for (const email of [owner.email, stranger])
      for (let n = 0; n < 10; n++) await requestReset({ email }, '192.0.2.1');
    await expect(requestReset({ email: stranger }, '192.0.2.1')).rejects.toThrow('Too many');
    await jobsDone(server);
    expect(await mailTo(server, owner.email)).toHaveLength(5);
    expect(await mailTo(server, stranger)).toEqual([]);
  });
});

describe('two-factor sign-in', () => {
  async function enrolled() {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { owner } = await newTeam();
    const { secret } = proposeSecret(owner.email);
    const codeAt = (step: number) =>
      new TOTP({ secret }).generate({ timestamp: Date.now() + step * 30_000 });
    await expect(turnOnTwoFactor(owner, { ...confirmed, secret, code: codeAt(5) })).rejects.toThrow(
      'not the code',
    );
    const recovery = await turnOnTwoFactor(owner, { ...confirmed, secret, code: codeAt(0) });
    return { user: await reread(owner), codeAt, recovery, secret };
  }

  test('asks for a code after the password, and takes each code once', async () => {
    const { user, codeAt, recovery, secret } = await enrolled();
    expect(JSON.stringify(user)).not.toMatch(new RegExp(`${secret}|${recovery[0]}`));
    expect(await signIn(user)).toBe('code_needed');
    expect(await signIn(user, 'wrong', codeAt(1))).toBe('wrong_password');
    expect(await signIn(user, PASSWORD, codeAt(0))).toBe('wrong_code');
    for (const code of ['', '１２３４５６', '\0', codeAt(2)])
      expect(await spendCode(user, code)).toBe(false);
    for (const code of [codeAt(1), ` ${recovery[0]!.toLowerCase()} `]) {
      const accepted = await Promise.all(times(8, () => spendCode(user, code)));
      expect(accepted.filter(Boolean)).toHaveLength(1);
    }
    expect(await signIn(user, PASSWORD, recovery[1])).toBe('signed in');
  });

  test('allows ten guesses, from however many places', async () => {
    const { user, codeAt } = await enrolled();
    const guess = (n: number) =>
      checkCredentials(
        { email: user.email, address: `192.0.2.${n}` },
        { password: PASSWORD, code: 'guess' },
      );
    await Promise.all(times(10, guess));
    expect(await signIn(user, PASSWORD, codeAt(1))).toBe('throttled');
  });

  test('new recovery codes end the old ones, and turning it off takes the password', async () => {
    const { user, recovery } = await enrolled();
    const [fresh] = await replaceRecoveryCodes(user, confirmed);
    expect([await spendCode(user, recovery[0]!), await spendCode(user, fresh!)]).toEqual([
      false,
      true,
    ]);
    await expect(turnOffTwoFactor(user, { current_password: '' })).rejects.toThrow('not your');
    await turnOffTwoFactor(user, confirmed);
    expect(await signIn(user)).toBe('signed in');
  });

  test('outlasts a reset, unless the operator removes it', async () => {
    const { user } = await enrolled();
    vi.useRealTimers();
    await resetPassword(await resetToken(user), { password });
    expect(await signIn(user, password)).toBe('code_needed');
    expect(await signIn(user, await rescueAccount(user.email))).toBe('code_needed');
    expect(await signIn(user, await rescueAccount(user.email, true))).toBe('signed in');
  });
});

test('a sign-up link makes one vendor, and a known address gets no link', async () => {
  const [{ owner }, email] = [await newTeam(), newAddress()];
  await Promise.all([requestSignUp({ email }), requestSignUp({ email: owner.email })]);
  expect((await nextMail(server, owner.email)).text).not.toContain('token');
  const token = tokenIn((await nextMail(server, email)).text);
  const fields = { company: 'Borealis', name: 'Founder', password };
  expect(await successes(times(3, () => completeSignUp(token, fields)))).toBe(1);
  expect(await server.sql("SELECT FROM vendors WHERE name = 'Borealis'")).toHaveLength(1);
  expect(await signIn({ email }, password)).toBe('signed in');
});

describe('single sign-on', () => {
  test('links an account by a verified address, once', async () => {
    const { email, id } = (await newTeam()).owner;
    expect(await checkSsoUser({ sub: 'a', email })).toBe(false);
    expect(await checkSsoUser({ sub: 'a', email, email_verified: false })).toBe(false);
    expect(await checkSsoUser({ sub: 'a', email, email_verified: true })).toBe(true);
    expect(await checkSsoUser({ sub: 'b', email, email_verified: true })).toBe(false);
    expect(await findSsoUser({ sub: 'a', email: newAddress() })).toMatchObject({ id });
  });

  test('makes an account for the invited alone, which no mail gives a password', async () => {
    const [{ owner }, email] = [await newTeam(), newAddress()];
    const profile = { sub: 'c', email, email_verified: true, name: 'Invited' };
    expect(await checkSsoUser(profile)).toBe(false);
    await invite(owner.ctx, { email, role: 'support' });
    expect(await checkSsoUser(profile)).toBe(true);
    expect((await listMembers(owner.ctx))[1]).toMatchObject({ name: 'Invited', role: 'support' });
    expect(await listInvitations(owner.ctx)).toEqual([]);

    await requestReset({ email });
    await jobsDone(server);
    expect(await mailTo(server, email)).toMatchObject([
      { subject: expect.stringMatching(/^Join/) },
    ]);
  });
});
