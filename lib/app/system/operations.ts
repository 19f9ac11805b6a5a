import { z } from 'zod';
import type { Endpoint } from '@/lib/api/endpoint';
import { ApiError } from '@/lib/api/errors';
import { credentialOf, envelope } from '@/lib/api/http';
import { metrics, scraping } from '@/lib/api/metrics';
import { refuseCredential } from '@/lib/api/rate-limit';
import { systemOperation } from '@/lib/api/system-operation';
import { pool } from '@/lib/platform/database';
import { settings } from '@/lib/platform/settings';
import { hashToken } from '@/lib/platform/tokens';

function liveness(id: string): Endpoint {
  return systemOperation({
    id,
    route: `GET /${id}`,
    summary: 'Whether this process is running',
    output: z.object({ status: z.literal('ok') }),
    handle: async (exchange) => envelope(exchange, 200, { data: { status: 'ok' } }),
  });
}

export const health = liveness('health');
export const healthz = liveness('healthz');

export const readyz = systemOperation({
  id: 'readyz',
  route: 'GET /readyz',
  summary: 'Whether this process can reach its database',
  output: z.object({ status: z.enum(['ready', 'not_ready']), db: z.enum(['ok', 'unreachable']) }),
  statuses: [200, 503],
  async handle(exchange) {
    try {
      await pool().query('SELECT');
      return envelope(exchange, 200, { data: { status: 'ready', db: 'ok' } });
    } catch {
      return envelope(exchange, 503, { data: { status: 'not_ready', db: 'unreachable' } });
    }
  },
});

export const getMetrics = systemOperation({
  id: 'getMetrics',
  route: 'GET /metrics',
  summary: 'Prometheus metrics, behind LICET_METRICS_TOKEN if that is set',
  errors: [401, 429, 503],
  contentType: 'text/plain',
  async handle(exchange) {
    const token = settings().LICET_METRICS_TOKEN;
    // Hashes are compared, so that the time taken says nothing about the token.
    if (token && hashToken(credentialOf(exchange.request, 'bearer') ?? '') !== hashToken(token)) {
      const message = 'Send LICET_METRICS_TOKEN as "Authorization: Bearer <token>".';
      await refuseCredential(exchange, new ApiError('UNAUTHORIZED', message));
    }
    const { registry } = metrics();
    return {
      status: 200,
      headers: { 'Content-Type': registry.contentType },
      body: await scraping().scrape(),
    };
  },
});
