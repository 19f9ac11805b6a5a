import { createDecipheriv, hkdfSync } from 'node:crypto';
import { verifyLicenseFile } from '@licet/sdk';
import { normalizeLicenseKey } from '@licet/sdk/core';
import { writeDeactivation, writeRequest } from '@licet/sdk/exchange';
import { decodeJwt } from 'jose';
import { describe, expect, test } from 'vitest';
import { inDays, type IssueOptions, tally, times } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';
import { newMachine } from '@/e2e/support/machine';
import { systemContext } from '@/lib/api/context';
import { customerLicenseFile } from '@/lib/licensing/files/customer-file';
import { exchangeFile } from '@/lib/runtime/offline/exchange-file';

const { server, api } = await startInProcess();

const { public_key: publicKey } = (await api.data('GET /system/public-keys'))[0];
const [vendor] = await server.sql('SELECT id FROM vendors');
const machine = await newMachine();
const FULL = '409 ACTIVATION_LIMIT_EXCEEDED';
const [vault, laptop] = [{ fingerprint: 'vault' }, { fingerprint: 'laptop' }];

const claimsOf = (file: string): any => decodeJwt(file.split('-----')[2]!.replace(/\s/g, ''));

async function site(options?: IssueOptions) {
  const issued = await api.issue(options);
  const product = issued.product.code;
  const upload = (file: string) => api.send(`POST ${issued.path}/offline-files`, { file });
  return {
    ...issued,
    upload,
    request: (fields = {}, signer = machine) =>
      upload(writeRequest({ product, ...vault, ...fields }, signer)),
    requestAsCustomer: (signer = machine) =>
      exchangeFile(
        systemContext(vendor.id),
        issued.license.id,
        writeRequest({ product, ...vault }, signer),
        'customer',
      ),
    portalFile: async () =>
      (await customerLicenseFile(systemContext(vendor.id), issued.license.id, 'vault')).file,
    giveBack: (file: string, signer = machine) =>
      upload(
        writeDeactivation(
          { product, license_id: issued.license.id, activation_id: claimsOf(file).activation.id },
          signer,
        ),
      ),
    codeOn: async (file: string, fingerprint: string) =>
      (await verifyLicenseFile(file, { publicKey, product, fingerprint })).code,
    endFiles: () =>
      server.sql(
        "UPDATE devices SET file_until = now() - interval '1 second' WHERE license_id = $1",
        [issued.license.id],
      ),
  };
}

describe('a request file', () => {
  test('takes one seat however often it comes, and gets a file for that machine', async () => {
    const { request, codeOn, app, path } = await site();
    const answers = await Promise.all(times(5, () => request({ hostname: 'vault-1' })));
    expect(tally(answers)).toEqual({ 200: 5 });
    const { file } = answers[0]!.data;
    expect([await codeOn(file, 'vault'), await codeOn(file, 'laptop')]).toEqual([
      'VALID',
      'HARDWARE_MISMATCH',
    ]);
    expect(await api.data(`GET ${path}/devices`)).toMatchObject([
      { hostname: 'vault-1', status: 'active', file_out: true },
    ]);
    expect((await request(laptop)).outcome).toBe(FULL);
    expect((await app('activate', laptop)).outcome).toBe(FULL);
  });

  test('meets the same refusals as the API, and takes no seat then', async () => {
    const cases: [IssueOptions, object, string][] = [
      [{}, { product: 'other' }, '403 PRODUCT_MISMATCH'],
      [{ license: { expires_at: inDays(-1) } }, {}, '403 LICENSE_EXPIRED'],
      [{ license: laptop }, {}, '403 HARDWARE_MISMATCH'],
      [{ policy: { allow_vm: false } }, { is_vm: true }, '403 ENVIRONMENT_NOT_ALLOWED'],
      [{ policy: { allow_offline_activation: false } }, {}, '403 OFFLINE_NOT_ALLOWED'],
    ];
    for (const [options, fields, refusal] of cases) {
      const { request, path } = await site(options);
      expect((await request(fields)).outcome).toBe(refusal);
      expect(await api.data(`GET ${path}/devices`)).toEqual([]);
    }
  });

  test('from staff needs no approval, and no domain', async () => {
    const { request } = await site({
      policy: { binding: 'approval' },
      license: { domains: ['example.com'] },
    });
    expect(claimsOf((await request()).data.file).license.domains).toEqual(['example.com']);
  });

  test('that is something else is refused at its field', async () => {
    const { upload, path } = await site();
    for (const file of ['hello', (await api.send(`GET ${path}/file`)).text])
      expect((await upload(file)).error.fields).toHaveProperty('file');
  });
});

describe('a seat with a file out', () => {
  test('is freed by its deactivation file, once, and only from its own machine', async () => {
    const { request, giveBack, app } = await site();
    const first = (await request()).data.file;
    expect((await app('deactivate', vault)).outcome).toBe('409 CONFLICT');
    expect((await giveBack(first, await newMachine())).outcome).toBe('409 CONFLICT');
    expect(claimsOf((await request()).data.file).activation).toEqual(claimsOf(first).activation);
    expect((await giveBack(first)).data).toEqual({ kind: 'deactivation' });

    const second = (await request()).data.file;
    expect((await giveBack(first)).outcome).toBe('409 CONFLICT');
    expect((await app('activate', laptop)).outcome).toBe(FULL);
    await giveBack(second);
    expect((await app('activate', laptop)).outcome).toBe('200');
  });

  test("is freed by the file's end, and by staff", async () => {
    const { request, endFiles, path } = await site({ policy: { file_lifetime_days: 30 } });
    await request();
    await endFiles();
    expect((await request(laptop)).outcome).toBe('200');
    const [{ id }] = await api.data(`GET ${path}/devices`);
    expect(await api.data(`POST ${path}/devices/${id}/reset`)).toMatchObject({ file_out: false });
    expect((await request()).outcome).toBe('200');
  });

  test('is not freed by a lack of heartbeats, or by a change of that rule', async () => {
    const { request, app, policy } = await site({ policy: { require_heartbeat: true } });
    await request();
    for (const require_heartbeat of [true, false, true]) {
      await api.data(`PATCH /policies/${policy.id}`, { require_heartbeat });
      expect((await app('activate', laptop)).outcome).toBe(FULL);
    }
  });
});

describe('a second request', () => {
  test('after a deactivation that was never uploaded gets a live file, on the same seat', async () => {
    const { request, giveBack, path } = await site();
    const first = (await request({ given_back: [] })).data.file;
    const { id } = claimsOf(first).activation;
    const forged = await request({ given_back: [id] }, await newMachine());
    expect(claimsOf(forged.data.file).activation.id).toBe(id);
    await request();

    const { file, notice } = (await request({ given_back: [id] })).data;
    expect([claimsOf(file).activation.id === id, notice]).toEqual([false, undefined]);
    expect((await giveBack(first)).outcome).toBe('409 CONFLICT');
    expect((await api.data(`GET ${path}`)).active_device_count).toBe(1);
    expect((await giveBack(file)).outcome).toBe('200');
  });

  test('from an SDK that does not list what it gave back is told the next step', async () => {
    const { request } = await site();
    expect((await request()).data.notice).toBeUndefined();
    expect((await request()).data.notice).toContain('upload the deactivation file');
    expect((await request({ given_back: [] })).data.notice).toBeUndefined();
  });

  test('under a new machine key can be given back once staff have uploaded it', async () => {
    const { request, requestAsCustomer, giveBack } = await site();
    const first = (await request()).data.file;
    const newKey = await newMachine();
    const { file, notice } = await requestAsCustomer(newKey);
    expect(notice).toContain('send this request to the vendor');
    expect((await giveBack(file!, newKey)).outcome).toBe('409 CONFLICT');

    const mended = (await request({}, newKey)).data.file;
    expect(claimsOf(mended).activation).toEqual({
      id: claimsOf(first).activation.id,
      key: newKey.publicKey,
    });
    expect((await giveBack(mended, newKey)).outcome).toBe('200');
  });

  test('for fewer relay seats works once the file is given back', async () => {
    const { request, path } = await site({ policy: { max_floating_users: 5 } });
    const { id } = claimsOf((await request({ floating_seats: 4 })).data.file).activation;
    await request({ floating_seats: 2, given_back: [id] });
    expect((await api.data(`GET ${path}`)).floating_seats_in_use).toBe(2);
  });
});

describe("the portal's file for a device", () => {
  test('can be given back by a machine that waited for approval', async () => {
    const { requestAsCustomer, portalFile, giveBack, path } = await site({
      policy: { binding: 'approval' },
    });
    await expect(requestAsCustomer()).rejects.toThrow('upload this request again');
    const [{ id }] = await api.data(`GET ${path}/devices`);
    expect((await api.data(`POST ${path}/devices/${id}/confirm`)).file_returnable).toBe(true);
    const first = await portalFile();
    expect(claimsOf((await requestAsCustomer()).file!).activation).toEqual(
      claimsOf(first).activation,
    );
    expect((await giveBack(first)).outcome).toBe('200');
  });

  test('that cannot be given back keeps its seat, also after a request', async () => {
    const { app, requestAsCustomer, portalFile } = await site();
    await app('activate', vault);
    await portalFile();
    const { file, notice } = await requestAsCustomer();
    expect(claimsOf(file!).activation).toBeUndefined();
    expect(notice).toContain('ask the vendor to free it');
  });
});

test('an activated device gets its file in an envelope, and keeps its seat after the file ends', async () => {
  const { app, key, codeOn, endFiles, policy } = await site();
  expect((await app('offline', laptop)).outcome).toBe('404 DEVICE_NOT_ACTIVATED');
  await app('activate', laptop);
  const { data, signature } = await app('offline', laptop);
  expect([Object.keys(data), signature]).toEqual([
    ['kid', 'salt', 'nonce', 'ciphertext'],
    undefined,
  ]);

  const [salt, nonce, sealed] = [data.salt, data.nonce, data.ciphertext].map((text) =>
    Buffer.from(text, 'base64'),
  );
  const secret = Buffer.from(
    hkdfSync('sha256', normalizeLicenseKey(key), salt!, 'licet offline v1', 32),
  );
  const decipher = createDecipheriv('aes-256-gcm', secret, nonce!).setAuthTag(
    sealed!.subarray(-16),
  );
  const file = Buffer.concat([
    decipher.update(sealed!.subarray(0, -16)),
    decipher.final(),
  ]).toString();
  expect([await codeOn(file, 'laptop'), await codeOn(file, 'vault')]).toEqual([
    'VALID',
    'HARDWARE_MISMATCH',
  ]);

  expect((await app('deactivate', laptop)).outcome).toBe('409 CONFLICT');
  await endFiles();
  expect((await app('check', laptop)).outcome).toBe('200');
  await api.data(`PATCH /policies/${policy.id}`, { allow_offline_activation: false });
  expect((await app('offline', laptop)).outcome).toBe('403 OFFLINE_NOT_ALLOWED');
});

test("a relay's seats count as handed out until its file comes back", async () => {
  const { request, giveBack, app, path } = await site({ policy: { max_floating_users: 5 } });
  const NONE_FREE = '409 FLOATING_LIMIT_EXCEEDED';
  await app('floating/checkout', laptop);
  expect((await request({ floating_seats: 5 })).outcome).toBe(NONE_FREE);
  await request({ floating_seats: 3 });
  const { file } = (await request({ floating_seats: 4 })).data;
  expect(claimsOf(file)).toMatchObject({ seats: 4, lease_seconds: 600, machine: vault });
  expect(await api.data(`GET ${path}`)).toMatchObject({
    floating_seats_in_use: 5,
    active_device_count: 0,
  });

  expect((await app('floating/checkout', vault)).outcome).toBe(NONE_FREE);
  expect((await request({ floating_seats: 1, fingerprint: 'second-site' })).outcome).toBe(
    NONE_FREE,
  );
  expect((await request({ floating_seats: 1 })).outcome).toBe('409 CONFLICT');
  expect((await request({ floating_seats: 4 }, await newMachine())).outcome).toBe('409 CONFLICT');
  await giveBack(file);
  expect((await api.data(`GET ${path}`)).floating_seats_in_use).toBe(1);
});
