import { randomBytes } from 'node:crypto';
import { writeRequest } from '@licet/sdk/exchange';
import type { Endpoint } from '@/lib/api/endpoint';
import { API_BASE } from '@/lib/api/http';
import { ENDPOINTS } from '@/lib/app/openapi/document';
import { type Api, inDays, unique } from './api';
import { newMachine } from './machine';
import { furnishStripe, furnishWebhook, WALLET_GRANT } from './example-integrations';
import { EXAMPLE_PRICE } from './stripe/books';

export const MANAGEMENT = ENDPOINTS.filter(({ kind }) => kind === 'management');
export const RUNTIME = ENDPOINTS.filter(({ kind }) => kind === 'runtime');

const machine = await newMachine();
const period = { current_period_start: '2030-01-01', current_period_end: '2030-02-01' };

/** Of a license that exists, so that nothing more is made. */
async function importOne(api: Api, key: string) {
  const route = `POST /imports?explain=true`;
  return (await api.data(route, `license_key\n${key}`)).reading.import_id;
}

async function draftFile(api: Api, product: string) {
  const { id } = await api.data(`POST ${product}/releases`, { version: '2.0.0' });
  return (await api.data(`POST /versions/${id}/files?name=app.zip`, 'bytes')).id;
}

/** One of everything, by the name under which a request refers to it, or just what `only` may need. */
export async function furnish(api: Api, only?: Endpoint) {
  const needs = (area: string) => !only || only.path.includes(area);
  const create = async (path: string, body: object) =>
    (await api.data(`POST ${path}`, body)).id as string;
  const customer_id = await create('/customers', { name: 'Globex' });
  const { product, policy, features, license, key, path, app } = await api.issue({
    policy: { max_activations: 5, max_floating_users: 5 },
    features: ['export'],
  });
  const at = `/products/${product.id}`;
  const sale = { external_system: 'shop', external_id: 'first' };
  const field = (resource_type: string) =>
    create(`${at}/custom-fields`, { name: 'Note', resource_type, value_type: 'string' });
  const ids = {
    customer_id,
    product_id: product.id,
    policy_id: policy.id,
    feature_id: features.export.id,
    license_id: license.id,
    device_id: (await app('activate', { fingerprint: 'laptop' })).data.device_id,
    subscription_id: await create(`${at}/subscriptions`, { ...sale, ...period, status: 'active' }),
    order_id: await create(`${at}/orders`, { ...sale, status: 'paid' }),
    version_id: await create(`${at}/versions`, { version: '1.0.0' }),
    ...(needs('/files') && { file_id: await draftFile(api, at) }),
    field_id: await field('license'),
    customer_field_id: await field('customer'),
    format_key_id: await create(`${at}/format-keys`, { format: 'smc-pem' }),
    ...(needs('/content') && { content_id: await create(`${at}/content?path=first.txt`, {}) }),
    signing_key_id: (await api.data('GET /signing-keys'))[0].id,
    export_id: await create('/reports/exports', {
      report_kind: 'usage-ledger',
      filters: { product_id: product.id },
    }),
    api_key_id: (await api.data('POST /api-keys', { name: 'Spare' })).api_key.id,
    ...(needs('/imports/') && { import_id: await importOne(api, key) }),
    ...(needs('/webhooks') && (await furnishWebhook(api))),
    ...(needs('/mails') && {
      mail_id: (await api.data('POST /mails/test', { email: 'a@example.com' })).id,
    }),
    // Of no license, so that it changes none.
    ...(needs('/bulk-changes') && {
      bulk_change_id: await create('/bulk-changes', {
        action: 'suspend',
        filters: { policy_id: product.id },
      }),
    }),
    ...(needs('/stripe') && (await furnishStripe(api))),
  };
  await api.data(`POST ${path}/features`, { feature_id: ids.feature_id, max_consumptions: 1000 });
  if (needs('/wallet')) await api.data(`PUT /policies/${policy.id}/wallet`, WALLET_GRANT);
  const { lease_token } = (await app('floating/checkout', { fingerprint: 'laptop' })).data;
  return { ids: ids as Record<string, string>, app, lease_token };
}

export type Furniture = Awaited<ReturnType<typeof furnish>>;

/** The name of the id that a path parameter takes: `{id}` after `/policies` is `policy_id`. */
export function parametersOf({ path }: Endpoint): [parameter: string, name: string][] {
  return [...path.matchAll(/([\w-]+)\/{(\w+)}/g)].map(([, collection, parameter]) => {
    const own = `${collection!.replace(/ies$/, 'y').replace(/s$/, '').replace('-', '_')}_id`;
    if (parameter === 'field_id' && path.includes('/customers/'))
      return [parameter, 'customer_field_id'];
    return [parameter!, parameter === 'id' ? own : parameter!];
  });
}

export function routeOf(endpoint: Endpoint, ids: Record<string, string>) {
  let path = endpoint.path.slice(API_BASE.length);
  for (const [parameter, name] of parametersOf(endpoint)) {
    if (!ids[name]) throw new Error(`furnish() has no ${name}, which ${endpoint.id} needs.`);
    path = path.replace(`{${parameter}}`, ids[name]);
  }
  if (endpoint.id === 'createContent') path += `?path=${unique('file')}`;
  if (endpoint.id === 'uploadReleaseFile') path += `?name=${unique('file')}`;
  return `${endpoint.method} ${path}`;
}

/** What to send: a file where the operation takes one, and otherwise its fields. */
export function payloadOf(endpoint: Endpoint, furniture: Furniture) {
  const { product_id, policy_id } = furniture.ids;
  if (!endpoint.upload) return bodyOf(endpoint, furniture);
  return `license_key,product,policy\n${unique('example-key')},${product_id},${policy_id}`;
}

/** A body that the operation accepts: its required fields, and what its own rules ask for. */
export function bodyOf({ id, body, method, kind }: Endpoint, { ids, lease_token }: Furniture) {
  if (method === 'GET') return undefined;
  const examples: Record<string, unknown> = {
    ...ids,
    ...period,
    lease_token,
    status: id.includes('Order') ? 'paid' : 'active',
    resource_type: 'license',
    value_type: 'string',
    feature_code: 'export',
    price: EXAMPLE_PRICE,
    url: 'https://example.com/licet',
    private_key: randomBytes(32).toString('hex'),
    report_kind: 'license-audit',
  };
  const besides: Record<string, object> = {
    createBulkChange: { action: 'reinstate', license_ids: [ids.license_id] },
    sendTestMail: { email: 'a@example.com' },
    createFormatKey: { format: 'signed-json' },
    exchangeOfflineFile: {
      file: writeRequest({ product: ids.product_id!, fingerprint: 'vault' }, machine),
    },
    setWalletGrant: WALLET_GRANT,
    createWebhookEndpoint: { is_active: false },
    createPolicy: { license_type: 'trial' },
    renewLicense: { expires_at: inDays(30) },
    transferLicense: { reset_devices: true },
    resetLicenseUsage: { feature_id: ids.feature_id, reset_consumed: true },
    removeLicenseFeatureByField: { feature_id: ids.feature_id },
    upsertLicenseCustomFieldValue: { string_value: 'text' },
    upsertCustomerCustomFieldValue: { string_value: 'text' },
  };
  const shape = body?.shape ?? {};
  const required = Object.keys(shape).filter((name) => !shape[name].safeParse(undefined).success);
  return {
    ...Object.fromEntries(required.map((name) => [name, examples[name] ?? unique(name)])),
    ...(kind === 'runtime' && 'fingerprint' in shape && { fingerprint: 'laptop' }),
    ...besides[id],
  } as Record<string, unknown>;
}
