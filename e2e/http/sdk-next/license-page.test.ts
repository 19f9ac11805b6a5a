import { licenseHandler, requireLicense, storedInstanceId } from '@licet/sdk/next';
import { expect, test, vi } from 'vitest';
import { drop } from '@/e2e/support/fault-proxy';
import { withServer } from './scene';

const setScene = withServer();

/** An app that keeps its key in a database, with the handler of its license page. */
async function setApp(offer?, handling = {}) {
  const scene = await setScene(offer);
  const store = new Map<string, string>();
  const saved = { licenseKey: null, licenseFile: null };
  const options = {
    ...scene.options,
    licenseKey: () => saved.licenseKey,
    licenseFile: () => saved.licenseFile,
    instanceId: storedInstanceId(store),
    store,
  };
  const save = (entered) => void Object.assign(saved, entered);
  const handler = licenseHandler(options, { authorize: () => true, save, ...handling });
  async function send(body?, headers = {}) {
    const init = body && { method: 'POST', body: JSON.stringify(body) };
    const response = await handler(
      new Request('http://app.example.com/api/license', {
        ...init,
        headers: { 'content-type': 'application/json', ...headers },
      }),
    );
    return { status: response.status, ...(await response.json()) };
  }
  const enter = (text) => send({ action: 'enter', text });
  const seats = async (id = scene.id) =>
    (await scene.licet.listLicenseDevices({ id })).items.map(({ status }) => status);
  return { ...scene, key: scene.options.licenseKey, options, saved, send, enter, seats };
}

test('it cannot be made without a check of who may use it, and only `true` passes that', async () => {
  const { options, send, enter, key, saved } = await setApp({}, { authorize: () => 'guest' });
  expect(() => licenseHandler(options, {} as any)).toThrow(/^authorize is missing/);
  for (const reply of [await send(), await enter(key)])
    expect(reply).toEqual({ status: 403, error: expect.objectContaining({ code: 'FORBIDDEN' }) });
  expect(saved.licenseKey).toBeNull();
});

test("another site's page cannot use an admin's browser", async () => {
  const { send, key, saved } = await setApp();
  for (const headers of [{ 'content-type': 'text/plain' }, { 'sec-fetch-site': 'same-site' }])
    expect((await send({ action: 'enter', text: key }, headers)).status).toBe(403);
  expect(saved.licenseKey).toBeNull();
});

test('a key counts at once for every guard in the process, and is never shown', async () => {
  const { options, start, enter, key } = await setApp({ license: { metadata: { a: 'private' } } });
  const [visit, otherBundle] = [
    start(options),
    { ...options, licenseKey: () => options.licenseKey() },
  ];
  const states = async () => [await visit.state(), (await requireLicense(otherBundle)).code];
  expect(await states()).toEqual(['LICENSE_MISSING', 'LICENSE_MISSING']);
  const { view } = await enter(key);
  expect(await states()).toEqual(['open', 'VALID']);
  expect(view.keyEnding).toBe(key.slice(-4));
  expect(JSON.stringify(view)).not.toMatch(new RegExp(`${key.slice(-11, -6)}|private|region`));
});

test('what is refused changes nothing, and is not saved by the free tier or the old license', async () => {
  const { enter, send, key, saved, issue, licet, file, options } = await setApp();
  Object.assign(options, { freeTier: {} });
  await enter(key);
  const suspended = await issue();
  await licet.suspendLicense({ id: suspended.license.id });
  const refusals = {
    LICENSE_MISSING: ' ',
    LICENSE_NOT_FOUND: `${key}X`,
    LICENSE_INACTIVE: suspended.license_key,
    FILE_TRUNCATED: (await file()).slice(0, -200),
    FILE_MALFORMED: 'x'.repeat(5 * 2 ** 20),
    REQUEST_REJECTED: 7,
  };
  for (const [code, text] of Object.entries(refusals))
    expect(await enter(text)).toMatchObject({ status: 422, error: { code } });
  expect([saved.licenseKey, (await send()).view.verdict.code]).toEqual([key, 'VALID']);
});

test('of keys that are entered together, only the last has a seat', async () => {
  const { enter, key, issue, seats, saved } = await setApp();
  const [second, third] = [await issue(), await issue()];
  await Promise.all([key, key, second.license_key, third.license_key].map(enter));
  expect(saved.licenseKey).toBe(third.license_key);
  expect([await seats(), await seats(second.license.id), await seats(third.license.id)]).toEqual([
    ['deactivated'],
    ['deactivated'],
    ['active'],
  ]);
});

test("a license's file joins its key, and another's replaces both", async () => {
  const { enter, key, file, issue, licet, saved, seats } = await setApp();
  await enter(key);
  expect((await enter(await file())).view).toMatchObject({
    hasFile: true,
    keyEnding: key.slice(-4),
  });
  await enter(await licet.downloadLicenseFile({ id: (await issue()).license.id }));
  expect([saved.licenseKey, await seats()]).toEqual([null, ['deactivated']]);
});

test.each([
  ['fails', () => Promise.reject(new Error('The disk is full.')), /disk is full/],
  ['is outranked', () => {}, /configuration/],
])('a save that %s is told of, and costs no seat', async (_, save, message) => {
  using _logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const { enter, key, seats } = await setApp({}, { save });
  expect((await enter(key)).error.message).toMatch(message);
  expect(await seats()).toEqual(['deactivated']);
});

test('a key that awaits approval is kept', async () => {
  const { enter, send, key, licet, id, devices } = await setApp({
    policy: { binding: 'approval' },
  });
  expect((await enter(key)).view.verdict.code).toBe('BINDING_PENDING');
  await licet.confirmLicenseDevice({ id, device_id: (await devices())[0].id });
  expect((await send({ action: 'check' })).view.verdict.code).toBe('VALID');
});

test('a freed seat is taken again only when the admin asks for that', async () => {
  const { enter, send, key, licet, id, devices } = await setApp();
  await enter(key);
  await licet.resetLicenseDevice({ id, device_id: (await devices())[0].id });
  expect((await send({ action: 'check' })).view.verdict.code).toBe('DEVICE_NOT_ACTIVATED');
  expect((await send({ action: 'activate' })).view.verdict.code).toBe('VALID');
});

test('in an outage a key that works is kept, and one that is refused can be dropped', async () => {
  const [working, refused] = [await setApp(), await setApp()];
  for (const { enter, key } of [working, refused]) await enter(key);
  await refused.suspend();
  await refused.send({ action: 'check' });
  for (const { proxy, send } of [working, refused]) {
    proxy.always(drop);
    await send({ action: 'deactivate' });
  }
  expect([working.saved.licenseKey, refused.saved.licenseKey]).toEqual([working.key, null]);
});
