// The requests behind the dashboard's pages.
import { DAY_MS } from '@licet/sdk/core';
import { withConnection } from '@/server/database/connect';
import { fingerprintOf, keyOf } from './sample';
import type { Stage } from './stage';

export interface Asking {
  path: string;
  body?: object;
  /** Finding nothing is often the hardest: no page fills up to end the search. */
  mayBeEmpty?: boolean;
}

type Middle = Record<'id' | 'product_id' | 'policy_id' | 'customer_id', string>;

const list =
  (path: string) =>
  (query: Record<string, string> = {}): Asking => ({
    path: `${path}?${new URLSearchParams(query)}`,
  });
const [licenses, customers, events] = [list('/licenses'), list('/customers'), list('/events')];
const search = (q: string): Asking => ({ path: '/search', body: { q } });
const inVain = (asking: Asking): Asking => ({ ...asking, mayBeEmpty: true });

/** Gives the requests of a round by name. Each round searches for another customer. */
export async function askingsOf(stage: Stage): Promise<(round: number) => Record<string, Asking>> {
  const middle = await withConnection(stage.databaseUrl, async (client) => {
    const halfWay = 'SELECT * FROM licenses ORDER BY id OFFSET $1 LIMIT 1';
    return (await client.query<Middle>(halfWay, [stage.licenses / 2])).rows[0] as Middle;
  });
  const soon = new Date(Date.now() + 30 * DAY_MS).toISOString();

  return (round) => {
    const number = 10_000 + ((round * 7919) % 80_000);
    const [key, name, email] = [keyOf(number), `Example ${number} Ltd`, `it@${number}.example`];
    return {
      overview: list('/overview')(),
      'overview: expiring': licenses({
        status: 'active',
        sort: 'expires_at',
        expires_before: soon,
      }),
      'overview: waiting': inVain(list('/pending-bindings')()),
      licenses: licenses(),
      'licenses: half-way': licenses({ cursor: middle.id }),
      'licenses: oldest first': licenses({ sort: 'created_at' }),
      'licenses: last to expire': licenses({ sort: '-expires_at' }),
      'licenses: active': licenses({ status: 'active' }),
      'licenses: suspended': licenses({ status: 'suspended' }),
      'licenses: revoked, by expiry': licenses({ status: 'revoked', sort: 'expires_at' }),
      'licenses: expired': licenses({ status: 'expired' }),
      'licenses: in grace': inVain(licenses({ status: 'grace_period' })),
      'licenses: of a product': licenses({ product_id: middle.product_id }),
      'licenses: of a policy': licenses({ policy_id: middle.policy_id, sort: 'expires_at' }),
      'licenses: of a customer': licenses({ customer_id: middle.customer_id }),
      'licenses: by key': licenses({ q: key }),
      'licenses: by last four': licenses({ q: key.slice(-4) }),
      'licenses: by name': licenses({ q: name }),
      'licenses: by a common word': licenses({ q: 'example' }),
      'licenses: by an unknown word': inVain(licenses({ q: 'zebra' })),
      customers: customers(),
      'customers: in order of name': customers({ sort: 'name' }),
      'customers: by email': customers({ q: email }),
      'search: key': search(key),
      'search: name': search(name),
      'search: email': search(email),
      'search: fingerprint': search(fingerprintOf(number).slice(0, 12)),
      'search: two letters': inVain(search('zq')),
      'audit log': events(),
      'audit log: one type': events({ event_type: 'product.created' }),
      'audit log: by key': events({ q: key }),
      'audit log: by a word': inVain(events({ q: 'zebra' })),
    };
  };
}
