import { expect } from '@playwright/test';
import { Api } from '@/e2e/support/api';
import { expectRefused, test } from '../fixtures';
import {
  button,
  codeBlock,
  field,
  fill,
  heading,
  link,
  OWNER,
  setUp,
  submitLicense,
} from '../steps';

const EMPTY = { env: { LICET_ADMIN_TOKEN: '' } };
const account = (email: string) => ({
  Company: 'Acme Tools',
  'Your name': 'Owner',
  Email: email,
  Password: OWNER.password,
});

test('only the holder of the latest link can set up, and only once @long', async ({
  page,
  start,
}) => {
  const first = await start(EMPTY);
  await page.goto(first.url);
  await expect(page.getByText('Open the set-up link')).toBeVisible();
  for (const query of ['', '?token=', '?token=guess']) {
    await page.goto(`${first.url}/setup${query}`);
    await expect(heading(page)).toHaveText('This set-up link does not work');
  }

  await page.goto(first.setupLink!);
  const second = await start({ ...EMPTY, databaseUrl: first.databaseUrl });
  await fill(page, account(OWNER.email));
  await button(page, 'Create account').click();
  await expect(page.getByText('a newer one has replaced it')).toBeVisible();

  await page.goto(second.setupLink!);
  await fill(page, { ...account('no address'), Password: 'short' });
  await button(page, 'Create account').click();
  await expectRefused(page, 'Email', /such as name@example.com/);
  await expectRefused(page, 'Password', /12 characters or more/);
  await expect(field(page, 'Company')).toHaveValue('Acme Tools');

  await setUp(page, second.setupLink!);
  await expect(heading(page)).toHaveText('Issue your first license');
  await page.context().clearCookies();
  await page.goto(second.setupLink!);
  await expect(heading(page)).toHaveText('Sign in');
  expect((await start({ ...EMPTY, databaseUrl: first.databaseUrl })).setupLink).toBeUndefined();

  const [user] = await first.sql('SELECT password_hash FROM users');
  expect(user.password_hash).toMatch(/^scrypt\$32768\$/);
  expect(second.output()).not.toContain(OWNER.password);
});

test('simultaneous holders of the link create one vendor and one owner @long', async ({
  context,
  start,
}) => {
  const server = await start(EMPTY);
  const pages = await Promise.all([1, 2, 3, 4].map(() => context.newPage()));
  for (const [index, page] of pages.entries()) {
    await page.goto(server.setupLink!);
    await fill(page, account(`owner${index}@example.com`));
  }
  // The requests are held, then let go together.
  const held: (() => void)[] = [];
  await context.route(server.setupLink!, async (route) => {
    await new Promise<void>((release) => {
      if (held.push(release) >= pages.length) held.forEach((go) => go());
    });
    await route.continue();
  });
  for (const page of pages) await button(page, 'Create account').click();

  const answers = pages.map((page) =>
    page
      .getByText(/has been used|Issue your first license/)
      .first()
      .innerText(),
  );
  expect(
    (await Promise.all(answers)).filter((text) => text.includes('has been used')),
  ).toHaveLength(3);
  expect(await server.sql('SELECT id FROM vendors')).toHaveLength(1);
  expect(await server.sql('SELECT id FROM users')).toHaveLength(1);
});

test('after LICET_ADMIN_TOKEN, the link makes the owner of that same vendor', async ({
  page,
  start,
}) => {
  const server = await start();
  await (await Api.of(server)).data('POST /products', { name: 'Made by a script' });
  await setUp(page, server.setupLink!);
  await link(page, 'Products').click();
  await expect(link(page, 'Made by a script')).toBeVisible();
  expect(await server.sql('SELECT name FROM vendors')).toEqual([{ name: OWNER.company }]);
});

test('one form leads from nothing to a working license, all or nothing', async ({
  page,
  start,
}) => {
  const server = await start();
  const api = await Api.of(server);
  await setUp(page, server.setupLink!);

  await fill(page, {
    'Product name': 'Atlas Studio',
    'License type': 'Trial',
    'Duration in days': 14,
    Seats: 3,
    'Customer name': 'Globex',
    'Customer email': 'globex',
  });
  await button(page, 'Issue license').click();
  await expectRefused(page, 'Customer email', /such as name@example.com/);
  await expect(field(page, 'Customer email')).toBeFocused();
  await expect(field(page, 'License type')).toHaveValue('trial');
  expect(await api.all('/products')).toEqual([]);

  const { key, id } = await submitLicense(page, { 'Customer email': 'it@globex.example.com' });
  expect(await api.data(`GET /licenses/${id}`)).toMatchObject({
    product_name: 'Atlas Studio',
    customer_name: 'Globex',
    license_type: 'trial',
    seat_limit: 3,
  });
  expect((await api.app(key)('validate', { fingerprint: 'laptop' })).outcome).toBe('200');

  await link(page, 'Guard your app with it').click();
  const [{ public_key }] = await api.all('/signing-keys');
  await expect(codeBlock(page, 'Public key')).toHaveText(public_key);
  for (const line of [
    `baseUrl: '${server.url}'`,
    "product: 'atlas-studio'",
    `publicKey: ['${public_key}']`,
  ])
    await expect(codeBlock(page, 'middleware.ts')).toContainText(line);
});
