import { randomUUID } from 'node:crypto';
import { createManagementClient, type InputOf } from '@/sdk/src/management';
import type { RunningServer } from './server';

export interface Offer {
  policy?: Partial<InputOf<'createPolicy'>>;
  license?: Partial<InputOf<'createLicense'>>;
}

export const managementOf = (server: RunningServer) =>
  createManagementClient({ baseUrl: server.url, token: server.adminToken });

export async function publicKeyOf(server: RunningServer): Promise<string> {
  const { data } = await (await fetch(`${server.url}/api/v1/system/public-keys`)).json();
  return data.find(({ status }) => status === 'active').public_key;
}

/** A license for a product of its own, with the features `reports` and (advanced) `export`. */
export async function sellLicense(server: RunningServer, offer: Offer = {}) {
  const licet = managementOf(server);
  const product = await licet.createProduct({
    name: 'Atlas',
    code: `atlas-${randomUUID().slice(0, 8)}`,
  });
  const features = await Promise.all([
    licet.createFeature({ id: product.id, name: 'Reports', code: 'reports' }),
    licet.createFeature({ id: product.id, name: 'Export', code: 'export', advanced: true }),
  ]);
  const policy = await licet.createPolicy({
    id: product.id,
    name: 'Pro',
    license_type: 'subscription',
    feature_ids: features.map(({ id }) => id),
    config: { region: 'eu' },
    ...offer.policy,
  });
  const issue = (fields?: Offer['license']) =>
    licet.createLicense({
      product_id: product.id,
      policy_id: policy.id,
      customer_name: 'Example Works',
      customer_email: 'it@example.com',
      ...fields,
    });
  const { license, license_key } = await issue(offer.license);
  const { id } = license;

  return {
    id,
    licet,
    product,
    /** Another license on the same policy. */
    issue,
    /** What an app is configured with. */
    options: {
      baseUrl: server.url,
      licenseKey: license_key,
      publicKey: await publicKeyOf(server),
      product: product.code,
    },
    suspend: () => licet.suspendLicense({ id }),
    reinstate: () => licet.reinstateLicense({ id }),
    file: () => licet.downloadLicenseFile({ id }),
    devices: async () => (await licet.listLicenseDevices({ id })).items,
  };
}
