// Whichever worker is asked for the metrics answers for all. Each series names its worker, so the
// restart of one looks to Prometheus like any other restart.
import cluster from 'node:cluster';
import { AggregatorRegistry } from 'prom-client';
import { ApiError } from '@/lib/api/errors';
import { metrics, scraping } from '@/lib/api/metrics';

const QUESTION = 'licet:metrics?';
const ANSWER = 'licet:metrics';

interface Message {
  type?: string;
  text?: string;
}

/** In the primary process. */
export function gatherMetricsOnRequest(): void {
  const all = new AggregatorRegistry();
  cluster.on('message', async (worker, { type }: Message) => {
    if (type !== QUESTION) return;
    const text = await all.clusterMetrics().catch(() => undefined);
    worker.send({ type: ANSWER, text }, () => {});
  });
}

/** In a worker. */
export function shareMetrics(worker: string): void {
  const { registry } = metrics();
  registry.setDefaultLabels({ worker });
  AggregatorRegistry.setRegistries([registry]);
  // Making one is what has the library answer the primary's questions.
  new AggregatorRegistry();

  const waiting: ((text?: string) => void)[] = [];
  process.on('message', ({ type, text }: Message) => type === ANSWER && waiting.shift()?.(text));
  scraping().scrape = async () => {
    process.send?.({ type: QUESTION });
    const text = await new Promise<string | undefined>((resolve) => waiting.push(resolve));
    if (text === undefined) throw new ApiError('UNAVAILABLE', 'A worker did not report in time.');
    return text;
  };
}
