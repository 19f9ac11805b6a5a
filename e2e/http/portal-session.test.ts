import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { closeDatabase } from '@/lib/platform/database';
import { vault } from '@/lib/platform/vault';
import { openSession, SESSION_SECONDS } from '@/lib/portal/session';
import { signInWithKey } from '@/lib/portal/sign-in';

const { portal, api } = await startApi();
vi.stubEnv('DATABASE_URL', portal.databaseUrl).stubEnv('LICET_SECRET', portal.secret);
const { key, license } = await api.issue();

afterEach(() => vi.useRealTimers());
afterAll(() => Promise.all([closeDatabase(), portal.stop()]));

test('a session ends by itself, whatever the browser does with the cookie', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const session = await signInWithKey(key);
  vi.setSystemTime(Date.now() + SESSION_SECONDS * 1000 - 1);
  expect(await openSession(session)).toMatchObject({ licenseId: license.id });
  vi.setSystemTime(Date.now() + 1);
  expect(await openSession(session)).toBeUndefined();
});

test('nothing but a session passes as one', async () => {
  const { open, seal } = await vault();
  const session = await signInWithKey(key);
  const otherPurpose = seal(JSON.stringify({ ...JSON.parse(open(session)), purpose: 'other' }));
  for (const forged of ['', 'x', key, session.slice(0, -4), open(session), otherPurpose]) {
    expect(await openSession(forged)).toBeUndefined();
  }
});

test.each(['', ' ', '\0', '\ud800', "' OR 1=1 --", 'K'.repeat(100_000)])(
  'bad key %# is refused at its field',
  async (typed) => {
    await expect(signInWithKey(typed)).rejects.toMatchObject({
      fields: { key: [expect.any(String)] },
    });
  },
);
