// Another vendor on a stage, and the loads that it can cause.
import { hash, randomUUID } from 'node:crypto';
import { database } from '@/lib/platform/database';
import { randomToken } from '@/lib/platform/tokens';
import { storeApiKey } from '@/lib/vendor/api-keys/store-api-key';
import { createVendor } from '@/lib/vendor/vendors/create-vendor';
import { send } from './client';
import type { Stage } from './stage';

export interface Neighbour {
  policyId: string;
  send<Data>(path: string, body?: string | object): Promise<Data>;
}

type Made = { id: string };

/** This process must have joined the stage's database. */
export async function addNeighbour(stage: Stage): Promise<Neighbour> {
  const [token, name] = [randomToken(), `Neighbour ${randomUUID()}`];
  await createVendor({ name }, (ctx) => storeApiKey(ctx, token, { name, scopes: ['admin'] }));
  const own: Neighbour['send'] = (path, body) => send(stage, path, body, `Bearer ${token}`);
  const product = await own<Made>('/products', { name: 'Fleet', code: 'fleet' });
  const terms = { name: 'Site', license_type: 'perpetual', max_activations: 0 };
  return { policyId: (await own<Made>(`/products/${product.id}/policies`, terms)).id, send: own };
}

/** Every machine of the fleet has the same CPU. */
function newFingerprint(): string {
  const parts = [randomUUID(), 'one model of CPU', randomUUID(), randomUUID()];
  return parts.map((part) => hash('sha256', part)).join('|');
}

/** Issues a license with that many devices, and gives the function that validates one more. */
export async function addFleet(
  stage: Stage,
  neighbour: Neighbour,
  size: number,
): Promise<() => Promise<unknown>> {
  const { product_id } = await neighbour.send<{ product_id: string }>(
    `/policies/${neighbour.policyId}`,
  );
  const { license, license_key } = await neighbour.send<{ license: Made; license_key: string }>(
    '/licenses',
    { product_id, policy_id: neighbour.policyId },
  );
  await database().$executeRaw`
    INSERT INTO devices (id, vendor_id, license_id, binding_kind, binding_key, fingerprint, components, state, updated_at)
    SELECT id || n, vendor_id, id, 'hardware', key, key, string_to_array(key, '|'), 'active', now()
    FROM licenses, unnest(${Array.from({ length: size }, newFingerprint)}::text[]) WITH ORDINALITY fleet(key, n)
    WHERE id = ${license.id}`;
  return () =>
    send(stage, '/license/validate', { fingerprint: newFingerprint() }, `License ${license_key}`);
}
