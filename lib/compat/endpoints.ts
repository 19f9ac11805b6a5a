import type { Endpoint } from '@/lib/api/endpoint';
import { DEVPAYR } from './devpayr/routes';
import { LICENSESEAT } from './licenseseat/routes';
import { LICENTRIC } from './licentric/routes';
import { TABLEPRO } from './tablepro/routes';

/** Routed, but not in the OpenAPI document: these contracts are other systems'. */
export const DIALECT_ENDPOINTS: Endpoint[] = [
  ...LICENTRIC,
  ...TABLEPRO,
  ...LICENSESEAT,
  ...DEVPAYR,
];
