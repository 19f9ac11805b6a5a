import { createRouter, type Router } from '@/lib/api/router';
import { COMPAT_ENDPOINTS } from '@/lib/compat/endpoints';
import { DELIVERY_ENDPOINTS } from '@/lib/delivery/endpoints';
import { ENDPOINTS } from './openapi/document';

/** The whole API. Both adapters, the HTTP server's and Next's, hand their requests to it. */
export const router: Router = createRouter([
  ...ENDPOINTS,
  ...COMPAT_ENDPOINTS,
  ...DELIVERY_ENDPOINTS,
]);
