import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import { conflict, invalidField } from '@/lib/api/errors';
import { operation } from '@/lib/api/operation';
import { checkLinks } from '@/lib/licensing/commerce/sale';
import { freeSeats } from '@/lib/licensing/devices/seats';
import {
  findUnrevokedLicense,
  followsToken,
  reviseLicense,
} from '@/lib/licensing/model/find-license';
import { licenseSchema, ownerFields } from './license-schema';
import { readLicense } from './present-licenses';

/** A wallet signs in as the owner, so it cannot stay once there is another. */
const NO_WALLET = { wallet_policy_id: null, wallet_address: null, wallet_block: null };

export const transferLicense = operation({
  id: 'transferLicense',
  route: 'POST /licenses/{id}/transfer',
  summary: 'Hand a license to a new owner, or to new machines',
  scope: 'license:write',
  idempotency: 'required',
  body: z.strictObject({ ...ownerFields, reset_devices: z.boolean().optional() }),
  output: licenseSchema,
  async handle(ctx, { params: { id }, body }) {
    const { reset_devices, ...owner } = body;
    const license = await findUnrevokedLicense(ctx, id);
    const namesOwner = Object.values(owner).some((value) => value !== undefined);
    if (!reset_devices && !namesOwner)
      throw invalidField('customer_id', 'Name a new owner, or reset the devices.');
    if (namesOwner && (await followsToken(ctx, license)))
      throw conflict('This license belongs to a wallet. Whoever gets its token claims their own.');
    await checkLinks(ctx, license.product_id, owner);
    const limit = license.policy.max_transfers;
    if (limit > 0 && license.times_transferred >= limit)
      throw conflict(`This license has used all its transfers (${limit}).`);

    // The name and address of the last owner must not show through on the next one's license.
    const newCustomer = owner.customer_id && owner.customer_id !== license.customer_id;
    await reviseLicense(ctx, id, {
      ...(newCustomer && { customer_name: null, customer_email: null }),
      ...(namesOwner && NO_WALLET),
      ...owner,
      times_transferred: { increment: 1 },
    });
    if (reset_devices) await freeSeats(ctx, { license_id: id }, 'reset');
    await emitEvent(ctx, 'license.transferred', license, {
      ...body,
      previous_customer_id: license.customer_id ?? undefined,
    });
    return readLicense(ctx, license);
  },
  replay: readLicense,
});
