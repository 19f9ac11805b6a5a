// Importing again, bringing activations along, and undoing.
import { describe, expect, test } from 'vitest';
import { importScene, KEYS, SAMPLE } from './scene';

const { api, send, stored, validate, licenseOf, pathOf } = await importScene();

const [KEY, OTHER, THIRD] = KEYS;
const people = (...owners: string[]) =>
  ['key,name,email', ...owners.map((owner, index) => `${KEYS[index]},${owner}`)].join('\n');
const customers = async () =>
  (await api.all('/customers')).map(({ name, email }) => `${name} ${email}`).sort();

describe('an address', () => {
  test('that is added or corrected makes no second customer', async () => {
    await send(people('Globex,', 'Globex,'));
    for (const email of ['it@glbex.example', 'it@globex.example']) {
      const file = people(`Globex,${email}`, `Globex,${email}`);
      const { reading } = (await send(file, 'dry_run=1&explain=1')).data;
      expect(reading.totals.new_customers).toBe(0);
      await send(file);
      expect(await customers()).toEqual([`Globex ${email}`]);
      expect(await api.all('/events?event_type=customer.updated')).toContainEqual(
        expect.objectContaining({ actor_type: 'api_key', metadata: { email, source: 'import' } }),
      );
    }
  });

  test('that only one of two namesakes gets does not open the other’s license', async () => {
    await send(people('Kim Lee,a@example.com', 'Kim Lee,a@example.com'));
    await send(people('Kim Lee,a@example.com', 'Kim Lee,b@example.com'));
    expect((await stored()).map((license) => license[2])).toEqual([
      'a@example.com',
      'b@example.com',
    ]);
  });

  test('under another name is another owner, who learns nothing of the last', async () => {
    await send(people('Globex,it@globex.example'));
    await validate(KEY, { fingerprint: 'laptop', hostname: 'globex-ceo' });
    await send(people('Initech,it@initech.example'));
    expect(await customers()).toEqual(['Globex it@globex.example', 'Initech it@initech.example']);
    expect(JSON.stringify(await api.all(`${await pathOf(KEY)}/devices`))).not.toContain('globex');
  });
});

test('the preview shows old and new values, and lists the rows that give no working key', async () => {
  await send(SAMPLE);
  const file = `key,expiry,seats,status\n${KEY},,30,\n${OTHER},2097-12-31,3,revoked\nPage 1\n`;
  const { reading, warnings, refused } = (await send(file, 'dry_run=1&explain=1&list_refused=1'))
    .data;
  expect(reading.rows.map(({ changes }: any) => changes)).toEqual([
    [
      { field: 'expires_at', from: '2097-04-19T23:59:59.999Z' },
      { field: 'max_activations', from: '25', to: '30' },
    ],
    [{ field: 'status', from: 'active', to: 'revoked' }],
  ]);
  expect(warnings).toContainEqual({
    row: 2,
    column: 'expiry',
    message: expect.stringContaining('clears'),
  });
  expect(refused).toEqual([
    { row: 3, outcome: 'refused', license_key_last4: '9XCA', reason: 'status is "revoked"' },
    { row: 4, outcome: 'passed_over', reason: 'This row is not a license' },
  ]);
});

describe('activations', () => {
  const list = (...machines: string[]) =>
    [
      'license_key,fingerprint,hostname',
      ...machines.map((name) => `${KEY},${name},${name}.local`),
    ].join('\n');
  const seats = async () => (await licenseOf(KEY)).active_device_count;

  test('come from a second file, once, and never beyond the limit', async () => {
    expect((await send(list('a'))).error.message).toContain('Import the licenses first');
    await send(`key\n${KEY}`);
    expect((await send(list('a', 'b', 'a'))).data).toMatchObject({ created: 0, updated: 1 });
    expect((await send(list('a', 'b'))).data).toMatchObject({ updated: 0, skipped: 1 });
    expect([await validate(KEY, { fingerprint: 'a' }), await seats()]).toEqual(['200', 2]);
    const { warnings } = (await send(list('c', 'd'))).data;
    expect(warnings).toContainEqual({ row: 3, message: expect.stringContaining('is full') });
    expect([await validate(KEY, { fingerprint: 'd' }), await seats()]).toEqual([
      '409 ACTIVATION_LIMIT_EXCEEDED',
      3,
    ]);
  });

  test('that staff have freed stay free', async () => {
    const file = `key,machines\n${KEY},"a, b"`;
    await send(file);
    const path = await pathOf(KEY);
    await api.data(`POST ${path}/devices/${(await api.all(`${path}/devices`))[0].id}/reset`);
    await send(file);
    expect(await seats()).toBe(1);
  });

  test('of a site go to the one app that first names its domain', async () => {
    await send(`key,seats,sites\n${KEY},1,shop.example`);
    const at = (fingerprint: string, domain = 'www.shop.example') =>
      validate(KEY, { fingerprint, domain });
    expect(await at('stranger', 'other.example')).toBe('409 ACTIVATION_LIMIT_EXCEEDED');
    const outcomes = await Promise.all([at('one'), at('two')]);
    expect(outcomes.toSorted()).toEqual(['200', '409 ACTIVATION_LIMIT_EXCEEDED']);
    expect([await at('one'), await at('two')]).toEqual(outcomes);
  });

  test('of test sites come last', async () => {
    await send(
      `key,seats,sites\n${KEY},2,"shop.local, https://www.Shop.example/, shop.example/de"`,
    );
    const devices = await api.all(`${await pathOf(KEY)}/devices`);
    expect(devices.map(({ hostname }) => hostname).sort()).toEqual([
      'shop.example/de',
      'www.shop.example',
    ]);
  });
});

test('an undo removes what nothing has used or changed, and the file can come again', async () => {
  const file = `${people('A,', 'B,', 'C,', 'D,').replace('email', 'machines')}desk`;
  const { import_id } = (await send(file, 'explain=1')).data.reading;
  await validate(KEY);
  await api.data(`PATCH ${await pathOf(OTHER)}`, { max_activations: 9 });

  for (const _twice of [1, 2])
    expect(await api.data(`POST /imports/${import_id}/undo`)).toMatchObject({
      created: 4,
      removed: 2,
    });
  expect(await customers()).toEqual(['A undefined', 'B undefined']);
  expect([await validate(KEY), await validate(THIRD)]).toEqual(['200', '401 LICENSE_NOT_FOUND']);
  expect((await api.data('GET /imports'))[0]).toMatchObject({
    id: import_id,
    undone_at: expect.any(String),
  });

  const again = (await send(file, 'explain=1')).data;
  expect(again).toMatchObject({ created: 2, skipped: 2 });
  await validate(KEYS[3], { fingerprint: 'desk' });
  expect((await api.data(`POST /imports/${again.reading.import_id}/undo`)).removed).toBe(1);
});
