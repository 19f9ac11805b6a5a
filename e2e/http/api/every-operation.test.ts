// Walks the declarations, so that a new operation is tested from the moment it is exported.
import { afterAll, describe, expect, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { EVENT_COUNT } from '@/e2e/support/example-integrations';
import { furnish, MANAGEMENT, payloadOf, routeOf } from '@/e2e/support/example-requests';

const { server, api } = await startApi({ env: { LICET_RATE_LIMIT: '0' } });
afterAll(() => server.stop());
await furnish(api);

const tokenWith = async (fields: object) =>
  api.as((await api.data('POST /api-keys', { name: 'Test', ...fields })).token);
const eventCount = async () => (await server.sql(EVENT_COUNT))[0].count;

describe.each(MANAGEMENT)('$id', (endpoint) => {
  test('works with its scope alone, and records an event if it writes', async () => {
    const own = await furnish(api, endpoint);
    const client = await tokenWith({ scopes: [endpoint.scope] });
    await PREPARATIONS[endpoint.id]?.(own.ids);
    const before = await eventCount();
    const { status, text, headers } = await client.send(
      routeOf(endpoint, own.ids),
      payloadOf(endpoint, own),
    );
    expect(status, text).toBe(endpoint.statuses[0]);
    if (endpoint.readOnly || (endpoint.method === 'GET' && !endpoint.contentType))
      return expect(await eventCount()).toBe(before);
    const events = await server.sql('SELECT * FROM events WHERE request_id = $1', [
      headers.get('x-request-id'),
    ]);
    expect(events[0]).toMatchObject({ actor_type: 'api_key', ip_address: '127.0.0.1' });
  });
});

type Ids = Record<string, string>;
const deviceIn = (state: string) => (ids: Ids) =>
  server.sql(
    'WITH ended AS (DELETE FROM leases WHERE device_id = $1) UPDATE devices SET state = $2 WHERE id = $1',
    [ids.device_id, state],
  );
const unsold = (ids: Ids) => api.data(`DELETE /licenses/${ids.license_id}`);

/** What some operations need done before they can succeed. */
const PREPARATIONS: Record<string, (ids: Ids) => Promise<unknown>> = {
  confirmLicenseDevice: deviceIn('pending'),
  rejectLicenseDevice: deviceIn('pending'),
  unblacklistLicenseDevice: deviceIn('blacklisted'),
  reinstateLicense: (ids) => api.data(`POST /licenses/${ids.license_id}/suspend`),
  stopBulkChange: (ids) =>
    server.sql('UPDATE bulk_changes SET finished_at = NULL WHERE id = $1', [ids.bulk_change_id]),
  publishRelease: (ids) => api.data(`POST /versions/${ids.version_id}/yank`),
  deletePolicy: unsold,
  deleteProduct: async (ids) =>
    (ids.product_id = (await api.data('POST /products', { name: 'Unsold' })).id),
  getLicenseCustomFieldValue: (ids) =>
    api.data(`PUT /licenses/${ids.license_id}/custom-fields/${ids.field_id}`, {
      string_value: 'a',
    }),
  getCustomerCustomFieldValue: (ids) =>
    api.data(`PUT /customers/${ids.customer_id}/custom-fields/${ids.customer_field_id}`, {
      string_value: 'a',
    }),
};
