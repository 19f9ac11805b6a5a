// What holds for every compatibility API, through both adapters.
import { afterAll, describe, expect, test } from 'vitest';
import { startApi, times } from '@/e2e/support/api';
import { cutOff } from '@/e2e/support/database';
import { ADAPTERS } from '@/e2e/support/server';
import { machine, scene } from './scene';

const RATE_LIMIT = 100;

const askAll = (own: Awaited<ReturnType<typeof scene>>) =>
  Promise.all([
    own.licentric('a'),
    own.tablepro('activate', 'a'),
    own.licenseseat('validate'),
    own.devpayr(),
  ]);

const statusesOf = (answers: { status: number }[]) => answers.map(({ status }) => status);

describe.each(ADAPTERS)('through the %s adapter', async (adapter) => {
  const { server, api } = await startApi({ adapter, env: { LICET_RATE_LIMIT: `${RATE_LIMIT}` } });
  afterAll(() => server.stop());

  test('each is off until its product turns it on, and off again at once', async () => {
    const own = await scene(api, { dialects: [] });
    expect(own.product.dialects).toEqual([]);
    for (const { status, text } of await askAll(own))
      expect([status, text]).toEqual([404, expect.stringContaining('is not turned on')]);
    expect(await api.data(`GET ${own.path}/devices`)).toEqual([]);

    const names = ['licentric', 'tablepro', 'licenseseat', 'devpayr'];
    for (const on of names) {
      await api.data(`PATCH /products/${own.product.id}`, { dialects: [on] });
      expect(statusesOf(await askAll(own))).toEqual(names.map((name) => (name === on ? 200 : 404)));
    }
    const unknown = { dialects: ['flexlm'] };
    expect(await api.outcome(`PATCH /products/${own.product.id}`, unknown)).toMatch(/^422/);
  });

  test('a seat taken through one is seen through all, and in the audit log', async () => {
    const own = await scene(api, { policy: { max_activations: 1 } });
    const { licentric, tablepro, licenseseat, app } = own;
    expect((await licentric('a')).status).toBe(200);
    expect((await tablepro('validate', 'a')).status).toBe(200);
    expect((await licenseseat('validate', 'a')).json).toMatchObject({
      valid: true,
      license: { active_seats: 1, seat_limit: 1 },
    });
    expect((await app('check', { fingerprint: machine('a') })).outcome).toBe('200');

    expect((await licentric('b')).json.code).toBe('ACTIVATION_LIMIT_EXCEEDED');
    expect((await tablepro('activate', 'b')).status).toBe(409);
    expect((await licenseseat('activate', 'b')).json.error.code).toBe('seat_limit_exceeded');
    expect((await app('activate', { fingerprint: machine('b') })).status).toBe(409);

    expect((await tablepro('deactivate', 'a')).status).toBe(200);
    expect((await licenseseat('activate', 'b')).status).toBe(201);
    expect((await licenseseat('validate', 'a')).json.code).toBe('device_not_activated');
    expect((await own.events()).filter((type) => /activated/.test(type))).toEqual([
      'license.activated',
      'license.deactivated',
      'license.activated',
    ]);
  });

  test('machines that race through all of them get exactly the seats there are', async () => {
    const { licentric, tablepro, licenseseat } = await scene(api, {
      policy: { max_activations: 3 },
    });
    const racers = times(5, (n) => [
      licentric(`a${n}`),
      tablepro('activate', `b${n}`),
      licenseseat('activate', `c${n}`),
    ]);
    const statuses = statusesOf(await Promise.all(racers.flat()));
    expect(statuses.filter((status) => status < 300)).toHaveLength(3);
    expect(statuses.filter((status) => status === 409 || status === 422)).toHaveLength(12);
  });

  test("a key has one rate limit, which Licet's own requests use up too", async () => {
    const own = await scene(api);
    await Promise.all(times(RATE_LIMIT, () => own.app('check', { fingerprint: 'a' })));
    const answers = await askAll(own);
    expect(statusesOf(answers)).toEqual([429, 429, 429, 429]);
    const [licentric, tablepro] = answers;
    expect(licentric.json.code).toBe('RATE_LIMITED');
    expect(Number(licentric.headers.get('retry-after'))).toBeGreaterThan(0);
    expect(tablepro.json.retry_after).toBe(Number(tablepro.headers.get('retry-after')));
  });

  test("an address that names a product knows no other product's keys", async () => {
    const [own, other] = [await scene(api), await scene(api)];
    const askWith = async (key: string) =>
      statusesOf([
        await own.ask(`${own.product.id}/licentric/api/v1/licenses/validate-key`, {
          key,
          fingerprint: 'a',
        }),
        await own.ask(`${own.product.id}/devpayr/api/v1/project/has-paid`, { license: key }),
      ]);
    expect([await askWith(own.key), await askWith(other.key)]).toEqual([
      [200, 200],
      [401, 401],
    ]);
    expect(await api.data(`GET ${other.path}/devices`)).toEqual([]);
  });

  test("a browser may send devpayr's headers", async () => {
    const url = `${server.url}/compat/devpayr/api/v1/project/has-paid`;
    const { status, headers } = await fetch(url, { method: 'OPTIONS' });
    expect([status, headers.get('access-control-allow-origin')]).toEqual([204, '*']);
    for (const name of ['X-LICENSE-KEY', 'X-Devpayr-Domain', 'X-Requested-With'])
      expect(headers.get('access-control-allow-headers')).toContain(name);
  });

  test('an outage is a 503 and never a refusal, and its log holds no key', async () => {
    const own = await scene(api);
    const restore = await cutOff(server.databaseUrl);
    const answers = [...(await askAll(own)), await own.ask('licenseseat/api/v1/health')];
    await restore();

    expect(statusesOf(answers)).toEqual([503, 503, 503, 503, 503]);
    for (const { text } of answers)
      expect(text).not.toMatch(/valid|has_paid|suspend|expir|not activated/i);
    expect(statusesOf(await askAll(own))).toEqual([200, 200, 200, 200]);
    await server.waitFor(/licenseseat\.validate[^\n]*503/);
    expect(server.output()).not.toContain(own.key);
  });
});
