// Random sequences of operations, against a model that is too simple to share the server's faults.
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { inDays, startApi } from '@/e2e/support/api';

const { server, api } = await startApi({ env: { LICET_RATE_LIMIT: '0', LICET_LOG_LEVEL: 'warn' } });
afterAll(() => server.stop());

const FLOATING = 2;
const NO_SEAT = '404 DEVICE_NOT_ACTIVATED';

class Model {
  limit = 2;
  quota = 5;
  used = 0;
  expired = false;
  suspended = false;
  revoked = false;
  known = new Set<string>();
  seats = new Set<string>();
  leases = new Set<string>();
  banned = new Set<string>();
  events = new Set<number>();

  refusal(device: string) {
    if (this.revoked) return '403 LICENSE_INACTIVE revoked';
    if (this.suspended) return '403 LICENSE_INACTIVE suspended';
    if (this.expired) return '403 LICENSE_EXPIRED';
    return this.banned.has(device) ? '403 DEVICE_BLACKLISTED' : undefined;
  }

  take(pool: Set<string>, size: number, device: string, full: string) {
    if (!pool.has(device) && pool.size >= size) return full;
    pool.add(device);
    this.known.add(device);
    return '200';
  }

  runs = (device: string) => this.seats.has(device) || this.leases.has(device);

  free(device: string) {
    this.seats.delete(device);
    this.leases.delete(device);
    return '200';
  }

  /** Applies a step, and says what the server has to answer. */
  apply({ action, device, number }: Step): string {
    const granting = ['activate', 'validate', 'check', 'consume', 'checkout'].includes(action);
    const refusal = granting && this.refusal(device);
    if (refusal) return refusal;
    const activate = () =>
      this.take(this.seats, this.limit, device, '409 ACTIVATION_LIMIT_EXCEEDED');
    const done = (_effect: unknown) => '200';

    switch (action) {
      case 'activate':
        return activate();
      case 'validate':
        return this.runs(device) ? '200' : this.known.has(device) ? NO_SEAT : activate();
      case 'check':
        return this.runs(device) ? '200' : NO_SEAT;
      case 'deactivate':
        if (this.banned.has(device)) return '403 DEVICE_BLACKLISTED';
        return this.seats.delete(device) || (this.revoked && this.known.has(device))
          ? '200'
          : NO_SEAT;
      case 'checkout':
        return this.take(this.leases, FLOATING, device, '409 FLOATING_LIMIT_EXCEEDED');
      case 'checkin':
        return done(this.leases.delete(device));
      case 'lapse':
        return done(this.leases.clear());
      case 'consume':
        if (!this.runs(device)) return NO_SEAT;
        if (this.events.has(number)) return '200';
        if (this.used + number > this.quota) return '409 FEATURE_QUOTA_EXCEEDED';
        this.events.add(number);
        return done((this.used += number));
      case 'credit':
        return done((this.quota += number));
      case 'resize':
        return done((this.limit = number));
      case 'blacklist':
        if (!this.known.has(device)) return '404 NOT_FOUND';
        if (this.banned.has(device)) return '409 CONFLICT';
        this.banned.add(device);
        return this.free(device);
      case 'expire':
        return done((this.expired = true));
      case 'renew':
        return this.revoked ? '409 CONFLICT' : done((this.expired = false));
      case 'suspend':
      case 'reinstate':
        if (this.revoked || this.suspended === (action === 'suspend')) return '409 CONFLICT';
        return done((this.suspended = action === 'suspend'));
      case 'revoke':
        this.known.forEach((one) => this.free(one));
        return done((this.revoked = true));
    }
  }
}

const WEIGHTS = {
  activate: 12,
  validate: 12,
  check: 6,
  deactivate: 10,
  checkout: 12,
  checkin: 6,
  lapse: 2,
  consume: 14,
  credit: 3,
  resize: 3,
  blacklist: 2,
  expire: 2,
  renew: 8,
  suspend: 2,
  reinstate: 8,
  revoke: 1,
};
type Step = { action: keyof typeof WEIGHTS; device: string; number: number };

const step: fc.Arbitrary<Step> = fc.record({
  action: fc.oneof(
    ...Object.entries(WEIGHTS).map(([action, weight]) => ({
      weight,
      arbitrary: fc.constant(action as Step['action']),
    })),
  ),
  device: fc.constantFrom('a', 'b', 'c', 'd'),
  number: fc.integer({ min: 1, max: 5 }),
});

async function realLicense() {
  const { app, path, license, features } = await api.issue({
    policy: { max_activations: 2, max_floating_users: FLOATING },
    features: ['renders'],
  });
  await api.data(`POST ${path}/features`, { feature_id: features.renders.id, max_consumptions: 5 });
  const ids: Record<string, string> = {};
  const tokens: Record<string, string[]> = { a: [], b: [], c: [], d: [] };

  async function apply({ action, device: fingerprint, number }: Step): Promise<string> {
    const manage = {
      credit: [`POST ${path}/usage/reset`, { feature_code: 'renders', add_credits: number }],
      resize: [`PATCH ${path}`, { max_activations: number }],
      expire: [`PATCH ${path}`, { expires_at: inDays(-1) }],
      renew: [`POST ${path}/renew`, { extend_by_days: number }],
      blacklist: [`POST ${path}/devices/${ids[fingerprint]}/blacklist`],
      suspend: [`POST ${path}/suspend`],
      reinstate: [`POST ${path}/reinstate`],
      revoke: [`POST ${path}/revoke`],
    }[action as string] as [string, object?] | undefined;
    if (manage) return api.outcome(...manage);

    if (action === 'lapse') {
      await server.sql('UPDATE leases SET expires_at = now() WHERE license_id = $1', [license.id]);
      return '200';
    }
    if (action === 'checkin') {
      // Whether a lease that has ended is still remembered makes no difference to the seats.
      for (const lease_token of tokens[fingerprint]!.splice(0))
        await app('floating/checkin', { lease_token });
      return '200';
    }
    const use = action === 'consume' && {
      feature_code: 'renders',
      event_id: `${number}`,
      amount: number,
    };
    const { outcome, data } = await app(action.replace('checkout', 'floating/checkout'), {
      fingerprint,
      ...use,
    });
    if (data) ids[fingerprint] = data.device_id;
    if (data?.lease_token) tokens[fingerprint]!.push(data.lease_token);
    return outcome;
  }
  return { apply, path };
}

test('seats, quotas and states follow the model', { timeout: 600_000 }, async () => {
  const outcomes = new Set<string>();
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 60 }), async (steps) => {
      const [model, real] = [new Model(), await realLicense()];
      for (const next of steps) {
        const expected = model.apply(next);
        outcomes.add(expected);
        expect(await real.apply(next), JSON.stringify(next)).toBe(expected);
        expect(await api.data(`GET ${real.path}`)).toMatchObject({
          active_device_count: model.seats.size,
          floating_seats_in_use: model.leases.size,
          total_consumptions: model.used,
        });
      }
    }),
    { seed: Number(process.env.MODEL_SEED ?? 1), numRuns: 25, endOnFailure: true },
  );
  // A run that never met a limit or a state would prove nothing about it.
  expect(outcomes.size).toBe(11);
});
