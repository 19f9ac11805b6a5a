import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { ids, startApi, times, unique } from '@/e2e/support/api';
import { WALLET_GRANT } from '@/e2e/support/example-integrations';
import { jobsDone } from '@/e2e/support/jobs';
import { addVendor } from '@/e2e/support/second-vendor';
import { startSmtp } from '@/e2e/support/smtp';
import { closeDatabase } from '@/lib/platform/database';
import { vault } from '@/lib/platform/vault';
import { setOwnDomains } from '@/lib/sales/portal/domains';
import { addresseeOf, signInWithLink } from '@/lib/sales/portal/follow-link';
import { openLicense } from '@/lib/sales/portal/open-license';
import { listOwnLicenses } from '@/lib/sales/portal/license-list';
import { replaceKeyAsOwner } from '@/lib/sales/portal/replace-key';
import { requestLink } from '@/lib/sales/portal/request-link';
import { endSession, openSession, sealSession, SESSION_SECONDS } from '@/lib/sales/portal/session';
import { signInWithKey } from '@/lib/sales/portal/sign-in';

const smtp = await startSmtp();
const { server, api } = await startApi({ env: smtp.env });
const rival = api.as(await addVendor(server, 'Rival'));
const [vendorId, rivalId] = ids(await server.sql('SELECT id FROM vendors ORDER BY id')) as [
  string,
  string,
];
const { key, license, policy } = await api.issue();

afterEach(() => vi.useRealTimers());
afterAll(() => Promise.all([closeDatabase(), server.stop(), smtp.stop()]));

const newAddress = () => `${unique('buyer')}@example.com`;
const ask = (email: string) => requestLink({ email }, { vendorId, address: unique('network') });
const tokenIn = (text: string) => /token=(\S+)/.exec(text)![1]!;
const tokenFor = async (email: string) =>
  tokenIn((await smtp.mailAfter(email, () => ask(email))).link);
const byEmail = async (email: string) =>
  (await openSession(await signInWithLink(vendorId, await tokenFor(email))))!;
const byKey = async (key: string) => (await openSession(await signInWithKey(key)))!;
const owned = async (email: string) => ids((await listOwnLicenses(vendorId, email)).items);

async function newCustomer(fields: object = {}, under = policy) {
  const email = newAddress();
  return { email, ...(await api.issueUnder(under, { customer_email: email, ...fields })) };
}

describe('a sign-in by key', () => {
  test('ends by itself, whatever the browser does with the cookie', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const session = await signInWithKey(key);
    vi.setSystemTime(Date.now() + SESSION_SECONDS * 1000 - 1);
    expect(await openSession(session)).toMatchObject({ licenseId: license.id });
    vi.setSystemTime(Date.now() + 1);
    expect(await openSession(session)).toBeUndefined();
  });

  test('cannot be forged', async () => {
    const { open, seal } = await vault();
    const session = await signInWithKey(key);
    const otherPurpose = seal(JSON.stringify({ ...JSON.parse(open(session)), purpose: 'other' }));
    for (const forged of ['', 'x', key, session.slice(0, -4), open(session), otherPurpose])
      expect(await openSession(forged)).toBeUndefined();
  });

  test.each(['', ' ', '\0', '\ud800', "' OR 1=1 --", 'K'.repeat(100_000)])(
    'refuses bad key %# at its field',
    async (typed) => {
      await expect(signInWithKey(typed)).rejects.toMatchObject({
        fields: { key: [expect.any(String)] },
      });
    },
  );

  test("opens neither the owner's other licenses nor a new key", async () => {
    const first = await newCustomer();
    const second = await api.issueUnder(policy, { customer_email: first.email });
    const visitor = await byKey(first.key);
    expect(await openLicense(visitor, second.license.id)).toBeUndefined();
    const holding = (await openLicense(visitor, first.license.id))!;
    await expect(replaceKeyAsOwner(holding)).rejects.toThrow('Sign in by email');
  });
});

describe('a link', () => {
  test('works exactly once, for its vendor and for an hour, however often it is looked at', async () => {
    const { email } = await newCustomer();
    const [token, late] = [await tokenFor(email), await tokenFor(email)];
    expect([await addresseeOf(vendorId, token), await addresseeOf(vendorId, token)]).toEqual([
      email,
      email,
    ]);
    await expect(signInWithLink(rivalId, token)).rejects.toThrow('used or has expired');
    const tries = await Promise.allSettled(times(10, () => signInWithLink(vendorId, token)));
    expect(tries.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
    expect(await addresseeOf(vendorId, token)).toBeUndefined();

    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60 * 60_000 });
    await expect(signInWithLink(vendorId, late)).rejects.toThrow('used or has expired');
    expect(
      JSON.stringify(await server.sql('SELECT * FROM portal_links')) + server.output(),
    ).not.toContain(late);
  });

  test('gives a sign-in that signing out ends, in every copy of its cookie', async () => {
    const { email } = await newCustomer();
    const session = await signInWithLink(vendorId, await tokenFor(email));
    expect(await openSession(session)).toMatchObject({ by: 'email', email });
    await endSession(session);
    expect(await openSession(session)).toBeUndefined();
  });

  test('goes to customers alone, and the request reads none of their rows', async () => {
    await api.issueUnder(policy, { customer_email: 'Kim.Lee@example.com' });
    const before = smtp.received.length;
    // While this lock is held, a request that looked for the customer could not return.
    const held = `SELECT FROM pg_locks JOIN pg_stat_activity USING (pid)
      WHERE datname = current_database() AND mode = $1 AND relation = $2::regclass AND granted`;
    const isLocked = async () =>
      (await server.sql(held, ['AccessExclusiveLock', 'licenses'])).length === 1;
    const locking = server
      .sql('BEGIN; LOCK licenses, customers; SELECT pg_sleep(60)')
      .catch(() => {});
    await expect.poll(isLocked).toBe(true);
    for (const typed of [
      ' kim.lee@EXAMPLE.com ',
      'kim_lee@example.com',
      '%@example.com',
      '\u212Aim.lee@example.com',
    ])
      await ask(typed);
    expect(await isLocked()).toBe(true);
    await server.sql(
      `SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`,
    );
    await locking;
    await jobsDone(server);
    expect(smtp.received.slice(before).map(({ to }) => to)).toEqual(['Kim.Lee@example.com']);
  });

  test('is not sent while five wait unused, and a network may ask 30 times', async () => {
    const { email } = await newCustomer();
    const asker = { vendorId, address: '203.0.113.7' };
    await Promise.all(times(30, () => requestLink({ email }, asker)));
    await expect(requestLink({ email: newAddress() }, asker)).rejects.toMatchObject({
      status: 429,
    });
    await jobsDone(server);
    expect(smtp.mailTo(email)).toHaveLength(5);
    await signInWithLink(vendorId, tokenIn(smtp.mailTo(email)[0]!.text));
    expect(await addresseeOf(vendorId, await tokenFor(email))).toBe(email);
  });

  test.each([
    '',
    'nobody',
    'a@example.com\nBcc: b@example.com',
    'a\0@example.com',
    `${'a'.repeat(300)}@example.com`,
  ])('is refused for bad address %#', (email) =>
    expect(ask(email)).rejects.toMatchObject({ fields: { email: expect.any(Array) } }),
  );

  test("comes from each vendor that knows the address, under that vendor's brand", async () => {
    const { email } = await newCustomer();
    const theirs = await rival.issue({ license: { customer_email: email } });
    const name = '<b>Rival</b> & "Sons"';
    const brand = await rival.data('PATCH /branding', {
      name,
      color: '0B5',
      logo: 'iVBORw0KGgpJRU5E',
    });
    await requestLink({ email }, {});
    await jobsDone(server);

    expect(smtp.mailTo(email)).toHaveLength(2);
    const { text, html } = smtp.mailTo(email).find(({ from }) => from.name === name)!;
    expect(text).toContain(`${server.url}/portal/rival/link?token=`);
    for (const part of ['&#60;b&#62;Rival', '#00bb55', brand.logo_url, tokenIn(text)])
      expect(html).toContain(part);
    expect(html).not.toContain('<b>');
    expect(await openLicense(await byEmail(email), theirs.license.id)).toBeUndefined();
    expect(await owned(email)).toHaveLength(1);
  });
});

describe('a sign-in by email', () => {
  test('loses a license the moment it is transferred, even in the middle of a request', async () => {
    const email = newAddress();
    const { id: customer_id } = await api.data('POST /customers', { name: 'Globex', email });
    const linked = await api.issueUnder(policy, { customer_id });
    const employee = await newCustomer({ customer_id });
    const visitor = await byEmail(email);
    const named = await api.issueUnder(policy, { customer_email: email.toUpperCase() });
    const all = [named, employee, linked];
    expect(await owned(email)).toEqual(all.map(({ license }) => license.id));
    expect(await owned(employee.email)).toEqual([employee.license.id]);

    for (const { license, path, key } of all) {
      const holding = (await openLicense(visitor, license.id))!;
      await api.data(`POST ${path}/transfer`, { customer_email: 'next@example.com' });
      expect(await openLicense(visitor, license.id)).toBeUndefined();
      await expect(replaceKeyAsOwner(holding)).rejects.toThrow('not yours');
      expect(await api.data(`GET ${path}/key`)).toEqual({ license_key: key });
    }
    expect(await owned(email)).toEqual([]);
  });

  test('reaches every license, a page at a time', async () => {
    const email = newAddress();
    await Promise.all(times(51, () => api.issueUnder(policy, { customer_email: email })));
    const first = await listOwnLicenses(vendorId, email);
    const rest = await listOwnLicenses(vendorId, email, `${first.next_cursor}`);
    expect([first.items.length, rest.items.length, rest.next_cursor]).toEqual([50, 1, null]);
    expect(new Set(ids([...first.items, ...rest.items])).size).toBe(51);
  });
});

describe('domains', () => {
  async function sites(rules: object, fields: object = {}) {
    const { policy } = await api.issue({ policy: { max_domains: 2, ...rules } });
    const { email, license, path, key } = await newCustomer(fields, policy);
    const holding = (await openLicense(await byEmail(email), license.id))!;
    const set = (...domains: string[]) => setOwnDomains(holding, domains);
    return {
      set,
      policy,
      key,
      license,
      listed: async () => (await api.data(`GET ${path}`)).domains,
    };
  }

  test("are the owner's to set, within the limit and without wildcards", async () => {
    const { set, listed } = await sites({}, { domains: ['*.example.org'] });
    await set('*.example.org', 'https://Shop.example.com:8443/', 'shop.example.com.');
    await expect(set('a.example.com', 'b.example.com', 'c.example.com')).rejects.toThrow(
      'at most 2',
    );
    await expect(set('*.example.com')).rejects.toThrow('Only the vendor can add a wildcard');
    await expect(set('not a name')).rejects.toThrow('Use names such as');
    await expect(set()).rejects.toThrow('Keep at least one');
    expect(await listed()).toEqual(['*.example.org', 'shop.example.com']);
    await expect((await sites({ max_domains: 0 })).set('example.com')).rejects.toThrow(
      'Only the vendor',
    );
  });

  test('yield to the key only where there is no address to sign in with', async () => {
    const { policy, ...addressed } = await sites({});
    const anonymous = await api.issueUnder(policy);
    const setWith = async ({ key, license }: typeof addressed | typeof anonymous) =>
      setOwnDomains((await openLicense(await byKey(key), license.id))!, ['example.com']);
    await expect(setWith(addressed)).rejects.toThrow('The key alone');
    await setWith(anonymous);
    expect((await api.data(`GET ${anonymous.path}`)).domains).toEqual(['example.com']);
    await api.data(`PATCH /policies/${policy.id}`, { customer_can_free_seats: false });
    await expect(setWith(anonymous)).rejects.toThrow('The key alone');
  });
});

test('a license never has both the wallet that claimed it and a new owner', async () => {
  const { license, policy, path } = await api.issue();
  await api.data(`PUT /policies/${policy.id}/wallet`, WALLET_GRANT);
  await server.sql(
    'UPDATE licenses SET wallet_policy_id = policy_id, wallet_address = $2 WHERE id = $1',
    [license.id, `0x${'cd'.repeat(20)}`],
  );
  const session = await sealSession({ by: 'wallet', licenseId: license.id });
  const transfer = (body: object) =>
    api.send(`POST ${path}/transfer`, body, { 'idempotency-key': unique('transfer') });
  const owner = { customer_email: newAddress() };
  expect((await transfer(owner)).outcome).toBe('409 CONFLICT');
  expect((await transfer({ reset_devices: true })).data).toHaveProperty('wallet_address');
  expect(await openSession(session)).toMatchObject({ by: 'wallet' });

  await api.data(`DELETE /policies/${policy.id}/wallet`);
  const { data } = await transfer(owner);
  expect(data).toMatchObject(owner);
  expect(data).not.toHaveProperty('wallet_address');
  expect(await openSession(session)).toBeUndefined();
});
