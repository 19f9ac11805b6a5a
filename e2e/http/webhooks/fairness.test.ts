import { afterAll, expect, test } from 'vitest';
import { startApi, times } from '@/e2e/support/api';
import { startReceiver } from '@/e2e/support/receiver';
import { addVendor } from '@/e2e/support/second-vendor';

const { server, api } = await startApi({ env: { LICET_WEBHOOK_ALLOW_PRIVATE: '1' } });
const [hanging, healthy] = [await startReceiver(() => {}), await startReceiver()];
afterAll(async () => {
  [hanging, healthy].forEach(({ stop }) => stop());
  await server.stop();
});

test('beside 50 hanging receivers, a healthy one and the other jobs are served', async () => {
  const vendors = [api];
  while (vendors.length < 5)
    vendors.push(api.as(await addVendor(server, `Vendor ${vendors.length}`)));
  const listen = (vendor: typeof api, url: string, type: string) =>
    vendor.data('POST /webhooks', { name: 'CRM', url, event_types: [type] });
  for (const vendor of vendors)
    await Promise.all(times(10, () => listen(vendor, hanging.url, 'customer.*')));
  await listen(api, healthy.url, 'product.*');

  // Enough to keep every hanging receiver busy for minutes.
  for (let round = 0; round < 12; round++)
    await Promise.all(
      vendors.map((vendor) => vendor.data('POST /customers', { name: `C${round}` })),
    );
  const patiently = { timeout: 60_000 };
  await expect.poll(() => hanging.requests.length, patiently).toBeGreaterThanOrEqual(50);

  await api.data('POST /products', { name: 'Atlas', code: 'atlas' });
  await server.sql("SELECT graphile_worker.add_job('clean_up')");
  const others = "SELECT FROM graphile_worker.jobs WHERE task_identifier = 'clean_up'";
  await expect.poll(() => healthy.requests.length, patiently).toBe(1);
  await expect.poll(() => server.sql(others), patiently).toEqual([]);
  // Had they waited their turn, most of the 600 would have been tried first.
  expect(hanging.requests.length).toBeLessThan(300);
});
