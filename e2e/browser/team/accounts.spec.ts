import { expect, type Page } from '@playwright/test';
import { OAuth2Server } from 'oauth2-mock-server';
import { TOTP } from 'otpauth';
import { VENDOR_HEADER } from '@/components/ui/form/shown-vendor';
import { expectAccessible } from '../../support/accessibility';
import { licetAdmin } from '../../support/admin';
import { nextMail } from '../../support/mail';
import { type RunningServer, startServer } from '../../support/server';
import { test } from '../fixtures';
import {
  button,
  codeBlock,
  completeDialog,
  field,
  fill,
  heading,
  link,
  OWNER,
  row,
  setUp,
  signIn,
  submitDialog,
  trySignIn,
  visit,
} from '../steps';
import { hire, invite, otherPage, person } from './people';

const provider = new OAuth2Server();
let server: RunningServer;
let owner: Page;

test.beforeAll(async ({ browser }) => {
  await provider.issuer.keys.generate('RS256');
  await provider.start(0, '127.0.0.1');
  provider.issuer.url = `http://127.0.0.1:${provider.address().port}`;
  server = await startServer({
    env: {
      LICET_SIGNUP: 'open',
      LICET_OIDC_ISSUER: provider.issuer.url,
      LICET_OIDC_CLIENT_ID: 'licet',
      LICET_OIDC_CLIENT_SECRET: 'client secret',
    },
  });
  owner = await (await browser.newContext()).newPage();
  await setUp(owner, server.setupLink!);
});
test.afterAll(() => Promise.all([server.stop(), provider.listening && provider.stop()]));

async function followMailedLink(page: Page, Email: string, count: number) {
  await fill(page, { Email });
  await expectAccessible(page);
  await button(page, 'Send link').click();
  await expect(page.getByText('Any link is in its outbox folder')).toBeVisible();
  await page.goto(/http\S+/.exec((await nextMail(server, Email, count)).text)![0]);
  await expectAccessible(page);
}

test('a changed or reset password signs out every browser @long', async ({ page: other }) => {
  const page = await hire(owner, 'Support');
  const support = person('Support');
  await signIn(other, server.url, support);
  await page.getByRole('link', { name: 'Your account' }).click();
  await submitDialog(button(page, 'Change password'), {
    'Current password': support.password,
    'New password': 'a second password',
  });
  await expect(page.getByText('Your password is changed')).toBeVisible();
  await other.reload();
  await expect(heading(other)).toHaveText('Sign in');

  await link(page, 'Forgot your password?').click();
  await expect(heading(page)).toHaveText('Reset your password');
  await followMailedLink(page, support.email, 2);
  await fill(page, { 'New password': 'a third password' });
  await button(page, 'Save password').click();
  await expect(page.getByText('Your password is changed')).toBeVisible();
  await signIn(page, server.url, { ...support, password: 'a third password' });
});

test('two-factor sign-in takes a code or a recovery code, and the operator can rescue it @long', async () => {
  const page = await hire(owner, 'Admin');
  const admin = person('Admin');
  await visit(page, '/dashboard/account');
  await expectAccessible(page);
  await button(page, 'Turn on').click();
  const dialog = page.getByRole('dialog');
  const app = new TOTP({ secret: await codeBlock(dialog, 'Set-up key').innerText() });
  await expectAccessible(page);
  await fill(dialog, { Code: app.generate(), 'Current password': admin.password });
  await button(dialog, 'Turn on').click();
  const [recovery] = (await codeBlock(dialog, 'Recovery codes').innerText()).split('\n');

  async function signInWithCode(Code: string) {
    await page.context().clearCookies();
    await trySignIn(page, server.url, admin);
    await expect(field(page, 'Code')).toBeFocused();
    await expect(page.locator('[aria-busy=true]')).toBeHidden();
    await fill(page, { Code });
    await page.keyboard.press('Enter');
  }
  for (const code of [app.generate({ timestamp: Date.now() + 30_000 }), recovery!]) {
    await signInWithCode(code);
    await expect(page).toHaveURL(/dashboard$/);
  }
  await signInWithCode(recovery!);
  await expect(page.getByText('This code is wrong, or has been used.')).toBeVisible();

  const { output } = await licetAdmin(server, 'reset-password', admin.email, '--remove-two-factor');
  await signIn(page, server.url, { ...admin, password: /is:\n(\S+)/.exec(output)![1]! });
});

test('someone signs up, joins a second vendor, and switches between them @long', async ({
  page,
}) => {
  const founder = person('Founder');
  await page.goto(`${server.url}/sign-up`);
  await followMailedLink(page, founder.email, 1);
  await fill(page, { Company: 'Borealis', 'Your name': founder.name, Password: founder.password });
  await button(page, 'Create account').click();
  await expect(page.getByRole('banner')).toContainText('Borealis');

  await page.context().clearCookies();
  await page.goto(await invite(owner, founder.email, 'Read-only'));
  await expectAccessible(page);
  await fill(page, { Email: founder.email, Password: founder.password });
  await button(page, 'Sign in').click();
  await button(page, 'Join team').click();
  await expect(page.getByRole('banner')).toContainText(OWNER.company);
  await expect(link(page, 'Team')).toBeHidden();

  await completeDialog(button(page, 'Switch vendor'), { Vendor: 'Borealis' });
  await link(page, 'Team').click();
  await expect(row(page, '@example.com')).toHaveText([/founder@example.com/]);

  await test.step('a tab that still shows the last vendor changes nothing of the next', async () => {
    const keys = await page.context().newPage();
    await visit(keys, `${server.url}/dashboard/signing-keys`);
    const other = await page.context().newPage();
    await visit(other, `${server.url}/dashboard/account`);
    await submitDialog(button(other, 'New vendor'), { Company: 'Cassiopeia' });
    await expect(other.getByRole('banner')).toContainText('Cassiopeia');
    const events = () => server.sql('SELECT count(*) FROM events');
    const before = await events();

    for (const [opener, fields] of [
      [button(page, 'Invite'), { Email: 'meant-for-borealis@example.com' }],
      [button(keys, 'Rotate key'), {}],
    ] as const)
      await expect(await submitDialog(opener, fields)).toContainText('You are in Cassiopeia now');
    const [{ id }] = await server.sql("SELECT id FROM vendors WHERE name = 'Borealis'");
    const upload = await page.request.post(`${server.url}/api/dashboard/imports`, {
      headers: { [VENDOR_HEADER]: id },
      data: 'license_key\nMEANT-FOR-BOREALIS',
    });
    expect(upload.status()).toBe(403);
    expect(await events()).toEqual(before);
  });
});

test('single sign-on admits members and the invited, and nobody else @long', async () => {
  async function signOn(email: string, email_verified: boolean | null = true, claims = {}) {
    provider.service.removeAllListeners();
    provider.service.on('beforeTokenSigning', ({ payload }) =>
      Object.assign(payload, { sub: email }, claims),
    );
    provider.service.on(
      'beforeUserinfo',
      (answer) => (answer.body = { sub: email, email, email_verified }),
    );
    const page = await otherPage(owner);
    await page.goto(`${server.url}/sign-in`);
    await button(page, 'Use single sign-on').click();
    return page;
  }
  const refused = 'Your provider confirmed no address';
  await expect((await signOn('guest@example.com')).getByText(refused)).toBeVisible();
  await expect((await signOn(OWNER.email, false)).getByText(refused)).toBeVisible();

  await invite(owner, 'guest@example.com', 'Support');
  for (const email of [OWNER.email, 'guest@example.com', 'guest@example.com']) {
    const page = await signOn(email);
    await expect(page).toHaveURL(`${server.url}/dashboard`);
    await expect(page.getByRole('banner')).toContainText(email);
  }

  // As Entra does: the userinfo has only the address, and the ID token vouches for it.
  const email = 'entra@example.com';
  await invite(owner, email, 'Support');
  await expect((await signOn(email, null)).getByText(refused)).toBeVisible();
  await expect(await signOn(email, null, { email, xms_edov: true })).toHaveURL(/dashboard$/);

  await provider.stop();
  await expect((await signOn(OWNER.email)).getByText('cannot be reached')).toBeVisible();
});
