import type { Endpoint } from '@/lib/api/endpoint';
import { DOWNLOADS } from './releases/downloads';

/** Routed, but not in the OpenAPI document: these contracts are other systems'. */
export const DELIVERY_ENDPOINTS: Endpoint[] = [...DOWNLOADS];
