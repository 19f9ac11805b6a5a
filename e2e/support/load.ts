// Customers who keep coming, whatever happens to the server, and a ledger of what they were told.
import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, vi } from 'vitest';
import { Api, times } from './api';
import { sql } from './database';
import { ADMIN_TOKEN } from './server';

const SEATS = 2;
const QUOTA = 3;
const PAUSE_MS = 100;
const NO_ANSWER = 'no answer';
export const UNAVAILABLE = '503 UNAVAILABLE';

/** Far more than a test needs, unless the machine is very busy. The load ends with it. */
export const FAULT_TEST = { timeout: 300_000 };

export const eventually = (check: () => unknown) =>
  vi.waitUntil(check, { timeout: 120_000, interval: 100 });

interface Sale {
  id: string;
  seats: string[];
  uses: string[];
}

/**
 * Each customer buys a license, then races more devices than it has seats and more uses than its
 * quota. As an SDK does, they repeat a request until it is answered with something other than 503.
 */
export async function startLoad(url: string, customers = 2) {
  const api = await Api.of({ url, adminToken: ADMIN_TOKEN });
  const { policy, features, key, app } = await api.issue({
    policy: { max_activations: SEATS },
    features: ['renders'],
  });
  await app('activate', { fingerprint: 'regular' });

  const ledger: Sale[] = [];
  /** How often each outcome came: for validations, and for everything else. */
  const seen = { validations: {}, writes: {} } as Record<string, Record<string, number>>;
  const deadline = AbortSignal.timeout(FAULT_TEST.timeout);
  setMaxListeners(0, deadline);
  let running = true;

  async function post(path: string, authorization: string, body: object) {
    const headers = { authorization, 'idempotency-key': randomUUID() };
    const counts = path.endsWith('validate') ? seen.validations! : seen.writes!;
    for (; ; await sleep(PAUSE_MS, undefined, { signal: deadline })) {
      const request = { method: 'POST', headers, body: JSON.stringify(body) };
      const answer = await fetch(`${url}/api/v1${path}`, request)
        .then(async (response) => ({ status: response.status, text: await response.text() }))
        .catch(() => undefined);
      const { data, error } = answer?.text.startsWith('{') ? JSON.parse(answer.text) : ({} as any);
      const outcome = answer ? `${answer.status} ${error?.code ?? ''}`.trim() : NO_ANSWER;
      counts[outcome] = (counts[outcome] ?? 0) + 1;
      if (outcome !== NO_ANSWER && outcome !== UNAVAILABLE) return data;
    }
  }

  async function race(names: string[], attempt: (name: string) => Promise<unknown>) {
    const granted = await Promise.all(names.map(attempt));
    return names.filter((_, index) => granted[index]);
  }

  async function buyAndUse() {
    const admin = `Bearer ${ADMIN_TOKEN}`;
    const order = { product_id: policy.product_id, policy_id: policy.id };
    const sold = await post('/licenses', admin, order);
    if (!sold) throw new Error(`A sale was refused: ${JSON.stringify(seen)}`);
    const [{ id }, holder] = [sold.license, `License ${sold.license_key}`];
    const quota = { feature_id: features.renders.id, max_consumptions: QUOTA };
    await post(`/licenses/${id}/features`, admin, quota);
    const seats = await race(
      times(SEATS + 2, (n) => `device-${n}`),
      (fingerprint) => post('/license/activate', holder, { fingerprint }),
    );
    const use = { fingerprint: seats[0], feature_code: 'renders' };
    const uses = await race(
      times(QUOTA + 2, (n) => `use-${n}`),
      (event_id) => post('/license/consume', holder, { ...use, event_id }),
    );
    ledger.push({ id, seats, uses });
  }

  async function repeat(visit: () => Promise<unknown>) {
    for (; running; await sleep(PAUSE_MS, undefined, { signal: deadline })) await visit();
  }

  const validate = () => post('/license/validate', `License ${key}`, { fingerprint: 'regular' });
  const finished = Promise.all([
    ...times(customers, () => repeat(buyAndUse)),
    ...times(2, () => repeat(validate)),
  ]);
  finished.catch(() => {});

  /** Waits for this many more customers. By default, one of them has to begin after this call. */
  async function served(count = customers + 1) {
    const target = ledger.length + count;
    await Promise.race([finished, eventually(() => ledger.length >= target)]);
  }

  /** Ends the load, and holds the database to the ledger. Returns the failures that were met. */
  async function audit(databaseUrl: string) {
    await served();
    running = false;
    await finished;
    const stored = await sql(
      databaseUrl,
      `SELECT id,
         ARRAY(SELECT fingerprint FROM devices WHERE license_id = l.id AND state = 'active' ORDER BY 1) AS seats,
         ARRAY(SELECT event_id FROM usage_entries WHERE license_id = l.id AND kind = 'consume' ORDER BY 1) AS uses,
         (SELECT sum(total_consumptions)::int FROM license_features WHERE license_id = l.id) AS consumed
       FROM licenses l WHERE policy_id = $1 ORDER BY id OFFSET 1`,
      [policy.id],
    );
    const told = ledger.toSorted((a, b) => (a.id < b.id ? -1 : 1));
    expect(stored).toEqual(told.map((sale) => ({ ...sale, consumed: QUOTA })));
    expect(told.map(({ seats, uses }) => [seats.length, uses.length])).toEqual(
      told.map(() => [SEATS, QUOTA]),
    );

    const due = /^(20[01]|409 (ACTIVATION_LIMIT|FEATURE_QUOTA)_EXCEEDED)$/;
    const failures = [
      ...Object.keys(seen.validations!).filter((outcome) => outcome !== '200'),
      ...Object.keys(seen.writes!).filter((outcome) => !due.test(outcome)),
    ];
    expect([NO_ANSWER, UNAVAILABLE]).toEqual(expect.arrayContaining(failures));
    return [...new Set(failures)].sort();
  }

  await served(customers);
  return {
    api,
    ledger,
    served,
    audit,
    count: (kind: 'validations' | 'writes', outcome: string) => seen[kind]![outcome] ?? 0,
  };
}
