import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { conflict, invalidField } from '@/lib/api/errors';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { checkLinks } from '@/lib/licensing/commerce/sale';
import { freeSeats } from '@/lib/licensing/devices/seats';
import {
  findLicense,
  findUnrevokedLicense,
  followsToken,
  reviseLicense,
} from '@/lib/licensing/model/find-license';
import { goesOnBilling } from '@/lib/licensing/model/payment';
import { changeOwner } from './change-owner';
import { readLicenseWithKey, replaceKey } from './key-operations';
import { licenseSchema, ownerFields } from './license-schema';

const transferSchema = licenseSchema
  .extend({
    license_key: z.string().optional().describe('The new key, if replace_key was set.'),
    payer_customer_id: output.maybeText.describe(
      'Who goes on paying its subscription. A transfer does not pass billing on.',
    ),
  })
  .meta({ id: 'TransferredLicense' });

async function readTransfer(
  ctx: Context,
  id: string,
  withKey: boolean,
): Promise<z.input<typeof transferSchema>> {
  const { subscription } = await findLicense(ctx, id);
  const { license, license_key } = await readLicenseWithKey(ctx, { license: { id } });
  return {
    ...license,
    license_key: withKey ? license_key : undefined,
    payer_customer_id:
      subscription && goesOnBilling(subscription) ? subscription.customer_id : null,
  };
}

export const transferLicense = operation({
  id: 'transferLicense',
  route: 'POST /licenses/{id}/transfer',
  summary: 'Hand a license to a new owner, or to new machines',
  scope: 'license:write',
  idempotency: 'required',
  body: z.strictObject({
    ...ownerFields,
    reset_devices: z.boolean().optional(),
    replace_key: z.boolean().optional().describe('Ends the key that the last owner knows.'),
  }),
  output: transferSchema,
  async handle(ctx, { params: { id }, body }) {
    const { reset_devices, replace_key, ...owner } = body;
    const license = await findUnrevokedLicense(ctx, id);
    const namesOwner = Object.values(owner).some((value) => value !== undefined);
    if (replace_key && !namesOwner)
      throw invalidField('customer_id', 'Name the new owner: a customer, a licensee or both.');
    if (!reset_devices && !namesOwner)
      throw invalidField('customer_id', 'Name a new owner, or reset the devices.');
    if (namesOwner && (await followsToken(ctx, license)))
      throw conflict('This license belongs to a wallet. Whoever gets its token claims their own.');
    await checkLinks(ctx, license.product_id, owner);
    const limit = license.policy.max_transfers;
    if (limit > 0 && license.times_transferred >= limit)
      throw conflict(`This license has used all its transfers (${limit}).`);

    if (namesOwner) await changeOwner(ctx, license, owner);
    // The sites that a customer listed are their seats. Those that staff listed are terms.
    const leavesSites = namesOwner && reset_devices && license.policy.max_domains > 0;
    await reviseLicense(ctx, id, {
      ...(leavesSites && { domains: [] }),
      times_transferred: { increment: 1 },
    });
    if (reset_devices) await freeSeats(ctx, { license_id: id }, 'reset');
    await emitEvent(ctx, 'license.transferred', license, {
      ...body,
      previous_customer_id: license.customer_id ?? undefined,
    });
    if (replace_key) await replaceKey(ctx, license);
    return readTransfer(ctx, id, Boolean(replace_key));
  },
  replay: (ctx, { id, license_key }) => readTransfer(ctx, id, Boolean(license_key)),
});
