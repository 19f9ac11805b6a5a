import type { Endpoint } from '@/lib/api/endpoint';
import { DEVPAYR } from './devpayr/routes';
import { LICENSESEAT } from './licenseseat/routes';
import { LICENTRIC } from './licentric/routes';
import { confinedTo, DIALECT_BASES, PRODUCT_BLIND } from '@/lib/licensing/catalog/compat-apis';
import { TABLEPRO } from './tablepro/routes';

const PLAIN = [...LICENTRIC, ...TABLEPRO, ...LICENSESEAT, ...DEVPAYR];

const CONFINED = PLAIN.filter(({ path }) =>
  PRODUCT_BLIND.some((dialect) => path.startsWith(DIALECT_BASES[dialect])),
).map((endpoint) => ({ ...endpoint, path: confinedTo('{product_id}', endpoint.path) }));

/** Routed, but not in the OpenAPI document: these contracts are other systems'. */
export const DIALECT_ENDPOINTS: Endpoint[] = [...PLAIN, ...CONFINED];
