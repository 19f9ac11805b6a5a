import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { inDays, type Api } from '@/e2e/support/api';

/** Gives a vendor one of everything, with `text` wherever a user can put text. */
export async function addSample(api: Api, text: string) {
  const customer = await api.data('POST /customers', {
    name: text,
    email: 'it@globex.example.com',
  });
  const map = { [text]: text };
  const { product, policy, features, license, path, app } = await api.issue({
    features: [{ name: text, advanced: true }],
    policy: { name: text, binding: 'approval', max_activations: 5, config: map },
    license: { customer_id: customer.id, expires_at: inDays(12), metadata: map },
  });
  const add = (list: string, body: object) =>
    api.data(`POST /products/${product.id}/${list}`, body);
  await api.data(`PATCH /products/${product.id}`, { name: text, code: text });
  await api.data('POST /api-keys', { name: text, product_ids: [product.id] });
  const version = await add('versions', { version: '2.1.0', notes: text, metadata: map });
  await api.data(`POST /versions/${version.id}/files?name=app.zip`, text);
  await add('custom-fields', {
    name: text,
    resource_type: 'license',
    value_type: 'enum',
    enum_options: [text],
  });
  const sale = { external_system: 'shop', external_id: text, customer_id: customer.id };
  await add('orders', { ...sale, status: 'paid' });
  await add('subscriptions', {
    ...sale,
    status: 'active',
    current_period_start: inDays(-18),
    current_period_end: inDays(12),
  });

  await app('activate', { fingerprint: 'first', hostname: text, os: text });
  const [device] = await api.all(`${path}/devices`);
  await api.data(`POST ${path}/devices/${device.id}/confirm`);
  await app('activate', { fingerprint: 'second', hostname: text });
  const { id: feature_id, code: feature_code } = features[text];
  await api.data(`POST ${path}/features`, { feature_id, max_consumptions: 1000 });
  await app('consume', { fingerprint: 'first', feature_code, amount: 120, event_id: text });
  await app('consume', {
    fingerprint: 'second',
    hostname: text,
    feature_code,
    event_id: 'refused',
  });
  const endpoint = { name: text, url: `${api.url}/healthz`, is_active: false };
  const { webhook } = await api.data('POST /webhooks', endpoint);
  return {
    reports: 'usage-ledger',
    webhooks: webhook.id,
    products: product.id,
    versions: version.id,
    policies: policy.id,
    customers: customer.id,
    licenses: license.id,
  };
}

/** The address of every page under app/dashboard, so that a new page is tested unasked. */
export function dashboardPages(ids: Record<string, string>) {
  const withId = (_: string, list: string) => {
    if (!ids[list]) throw new Error(`addSample() gives no id for the pages of "${list}".`);
    return `${list}/${ids[list]}`;
  };
  return readdirSync('app/dashboard', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('page.tsx'))
    .map((file) => dirname(`/dashboard/${file}`).replace(/([\w-]+)\/\[\w+\]/, withId));
}
