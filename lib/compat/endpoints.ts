import type { Endpoint } from '@/lib/api/endpoint';
import { DEVPAYR } from './devpayr/routes';
import { LICENSESEAT } from './licenseseat/routes';
import { LICENTRIC } from './licentric/routes';
import { confinedTo, COMPAT_BASES, PRODUCT_BLIND } from '@/lib/licensing/catalog/compat-apis';
import { TABLEPRO } from './tablepro/routes';

const PLAIN = [...LICENTRIC, ...TABLEPRO, ...LICENSESEAT, ...DEVPAYR];

const CONFINED = PLAIN.filter(({ path }) =>
  PRODUCT_BLIND.some((compatApi) => path.startsWith(COMPAT_BASES[compatApi])),
).map((endpoint) => ({ ...endpoint, path: confinedTo('{product_id}', endpoint.path) }));

/** Routed, but not in the OpenAPI document: these contracts are other systems'. */
export const COMPAT_ENDPOINTS: Endpoint[] = [...PLAIN, ...CONFINED];
