import { createHash, randomUUID } from 'node:crypto';
import { DAY_MS } from '@licet/sdk/core';
import { call } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { slugOf } from '@/lib/api/slug';
import {
  assignLicenseFeature,
  createCustomer,
  createLicense,
  revokeLicense,
  suspendLicense,
  updateLicense,
} from '@/lib/app/operations';
import type { Catalog, PlanName } from './catalog';

interface Sample {
  customer: string;
  plan: PlanName;
  devices?: string[];
  /** Below zero for a license that has run out. */
  daysLeft?: number;
  hold?: typeof suspendLicense | typeof revokeLicense;
}

/** The customer whose key runs the example app. */
const FEATURED: Sample = {
  customer: 'Example Bakery',
  plan: 'team',
  devices: ['front-desk', 'back-office'],
};

const emailOf = (customer: string): string => `${slugOf(customer)}@example.com`;

export const FEATURED_EMAIL = emailOf(FEATURED.customer);

/** One license in each state that staff will meet. */
const OTHERS: Sample[] = [
  { customer: 'Lapsed Lighthouses', plan: 'trial', devices: ['lamp-room'], daysLeft: -30 },
  { customer: 'Refund Rockets', plan: 'team', devices: ['launch-pad'], hold: revokeLicense },
  { customer: 'Overdue Orchards', plan: 'team', devices: ['cider-press'], hold: suspendLicense },
  { customer: 'Tardy Telescopes', plan: 'team', devices: ['dome-1', 'dome-2'], daysLeft: -10 },
  { customer: 'Graceful Gliders', plan: 'team', devices: ['hangar'], daysLeft: -2 },
  { customer: 'Sample Shipyards', plan: 'floating' },
  { customer: 'Placeholder Planets', plan: 'perpetual', devices: ['mission-control'] },
  {
    customer: 'Crowded Canteens',
    plan: 'team',
    devices: ['till-1', 'till-2', 'till-3', 'kitchen', 'office', 'new-laptop'],
    daysLeft: 21,
  },
  { customer: 'Curious Cartographers', plan: 'trial', devices: ['map-table'], daysLeft: 5 },
];

/** Customers with nothing the matter. */
const ORDINARY = ['Dummy', 'Fictional', 'Imaginary', 'Notional', 'Specimen'].flatMap((kind) =>
  ['Dairies', 'Ferries', 'Foundries', 'Studios'].map((trade): Sample => ({
    customer: `${kind} ${trade}`,
    plan: 'team',
  })),
);

/** A device that waits for approval is one of the samples, and so is one too many. */
const MEANT_REFUSALS = ['BINDING_PENDING', 'ACTIVATION_LIMIT_EXCEEDED'];

/** Issues the sample licenses, and returns the key of the featured one. */
export async function issueLicenses(
  ctx: Context,
  catalog: Catalog,
  server: string,
): Promise<string> {
  async function issue(sample: Sample): Promise<{ id: string; key: string }> {
    const { customer: name, plan, devices = [], daysLeft, hold } = sample;
    const customer = await call(createCustomer, ctx, { body: { name, email: emailOf(name) } });
    const { license, license_key: key } = await call(createLicense, ctx, {
      body: {
        product_id: catalog.product.id,
        policy_id: catalog.policyIds[plan],
        customer_id: customer.id,
      },
    });
    for (const hostname of devices) await askAsDevice(server, 'activate', key, hostname);

    const params = { id: license.id };
    if (daysLeft !== undefined) {
      const expires_at = new Date(Date.now() + daysLeft * DAY_MS).toISOString();
      await call(updateLicense, ctx, { params, body: { expires_at } });
    }
    if (hold) await call(hold, ctx, { params });
    return { id: license.id, key };
  }

  for (const sample of [...ORDINARY, ...OTHERS]) await issue(sample);
  const { id, key } = await issue(FEATURED);
  await call(assignLicenseFeature, ctx, {
    params: { id },
    body: { feature_id: catalog.meteredFeatureId, max_consumptions: 1000 },
  });
  const usage = { feature_code: 'reports', amount: 240, event_id: randomUUID() };
  await askAsDevice(server, 'consume', key, 'front-desk', usage);
  return key;
}

/** Devices arrive as real ones do, through the runtime API. */
async function askAsDevice(
  server: string,
  action: 'activate' | 'consume',
  key: string,
  hostname: string,
  fields: object = {},
): Promise<void> {
  const fingerprint = createHash('sha256').update(hostname).digest('hex').slice(0, 24);
  const response = await fetch(`${server}/api/v1/license/${action}`, {
    method: 'POST',
    headers: {
      Authorization: `License ${key}`,
      'Content-Type': 'application/json',
      'Idempotency-Key': randomUUID(),
    },
    body: JSON.stringify({ fingerprint, hostname, os: 'Linux', ...fields }),
  });
  const { error } = (await response.json()) as { error?: { code: string; message: string } };
  if (error && !MEANT_REFUSALS.includes(error.code)) {
    throw new Error(`The sample device ${hostname} could not ${action}: ${error.message}`);
  }
}
