import { conflict } from '@/lib/api/errors';
import { operation } from '@/lib/api/operation';
import {
  findLicense,
  findUnrevokedLicense,
  followsToken,
} from '@/lib/licensing/model/find-license';
import { liftSuspension, revoke, suspend, suspendersOf } from './holds';
import { licenseSchema } from './license-schema';
import { readLicense } from './present-licenses';

export const suspendLicense = operation({
  id: 'suspendLicense',
  route: 'POST /licenses/{id}/suspend',
  summary: 'Suspend a license. Its devices keep their seats',
  scope: 'license:write',
  output: licenseSchema,
  async handle(ctx, { params: { id } }) {
    const license = await findUnrevokedLicense(ctx, id);
    if (suspendersOf(license).includes('staff'))
      throw conflict('This license is already suspended.');
    await suspend(ctx, license, 'staff');
    return readLicense(ctx, license);
  },
  replay: readLicense,
});

export const reinstateLicense = operation({
  id: 'reinstateLicense',
  route: 'POST /licenses/{id}/reinstate',
  summary: "End the suspension by staff or, if there is none, overrule Stripe's",
  scope: 'license:write',
  output: licenseSchema,
  async handle(ctx, { params: { id } }) {
    const license = await findUnrevokedLicense(ctx, id);
    if (!license.suspended_at) throw conflict('This license is not suspended.');
    const by = suspendersOf(license);
    const lifted = (['staff', 'stripe'] as const).find((who) => by.includes(who)) ?? 'wallet';
    if (lifted === 'wallet' && (await followsToken(ctx, license)))
      throw conflict('The token has left its wallet. This license works again when it is back.');
    await liftSuspension(ctx, license, lifted);
    return readLicense(ctx, license);
  },
  replay: readLicense,
});

export const revokeLicense = operation({
  id: 'revokeLicense',
  route: 'POST /licenses/{id}/revoke',
  summary: 'Revoke a license for good, and free all its seats',
  scope: 'license:write',
  output: licenseSchema,
  async handle(ctx, { params: { id } }) {
    const license = await findLicense(ctx, id);
    await revoke(ctx, license);
    return readLicense(ctx, license);
  },
  replay: readLicense,
});
