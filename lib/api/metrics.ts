import { collectDefaultMetrics, Counter, Histogram, Registry } from 'prom-client';
import { processWide } from '@/lib/platform/process-wide';

/** Labels come only from the operations and the error codes: bounded, and never a vendor's data. */
export const metrics = processWide('metrics', () => {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  return {
    registry,
    requests: new Counter({
      name: 'licet_requests_total',
      help: 'API requests, by operation, status and error code.',
      labelNames: ['operation', 'status', 'code'],
      registers: [registry],
    }),
    durations: new Histogram({
      name: 'licet_request_duration_seconds',
      help: 'Time taken to answer an API request.',
      labelNames: ['operation'],
      buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
      registers: [registry],
    }),
  };
});

/** What `/metrics` answers with. A worker of several replaces it, to answer for all. */
export const scraping = processWide('scraping', () => ({
  scrape: () => metrics().registry.metrics(),
}));
