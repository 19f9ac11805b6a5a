import { hash } from 'node:crypto';
import type { Api, IssueOptions } from '@/e2e/support/api';
import { COMPAT_APIS } from '@/lib/licensing/catalog/compat-apis';

/** A machine's id in the one form that every compatibility API takes. */
export const machine = (name: string) => hash('sha256', name);

/** A license whose product speaks `dialects`, and a caller for each of them. */
export async function scene(
  api: Api,
  { dialects = COMPAT_APIS, ...offer }: IssueOptions & { dialects?: readonly string[] } = {},
) {
  const sale = await api.issue(offer);
  const { key, product } = sale;
  if (dialects.length > 0) await api.data(`PATCH /products/${product.id}`, { dialects });

  async function ask(path: string, body?: object | string, headers: Record<string, string> = {}) {
    const response = await fetch(`${api.url}/compat/${path}`, {
      method: body === undefined ? 'GET' : 'POST',
      headers,
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const json = response.headers.get('content-type') === 'application/json' && JSON.parse(text);
    return { status: response.status, headers: response.headers, text, json };
  }
  const bearer = { authorization: `Bearer ${product.publishable_key}` };
  const licenses = `licenseseat/api/v1/products/${product.code}/licenses`;

  return {
    ...sale,
    ask,
    bearer,
    licenses,
    licentric: (name: string, more = {}) =>
      ask('licentric/api/v1/licenses/validate-key', { key, fingerprint: machine(name), ...more }),
    tablepro: (action: string, name: string, more = {}) =>
      ask(`tablepro/v1/license/${action}`, {
        license_key: key,
        machine_id: machine(name),
        ...more,
      }),
    licenseseat: (action: string, name?: string, more = {}) =>
      ask(`${licenses}/${key}/${action}`, { device_id: name && machine(name), ...more }, bearer),
    devpayr: (path = 'project/has-paid', headers = {}) =>
      ask(`devpayr/api/v1/${path}`, {}, { 'x-license-key': key, ...headers }),
    events: async () =>
      (await api.all(`/events?license_id=${sale.license.id}`)).map(({ event_type }) => event_type),
  };
}
