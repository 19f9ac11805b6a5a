import { record } from '@/lib/api/change';
import { conflict } from '@/lib/api/errors';
import { operation } from '@/lib/api/operation';
import { freeSeats } from '@/lib/devices/seats';
import { findLicense, findUnrevokedLicense, reviseLicense } from './find-license';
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
    if (license.suspended_at) throw conflict('This license is already suspended.');
    await reviseLicense(ctx, id, { suspended_at: new Date() });
    await record(ctx, 'license.suspended', license);
    return readLicense(ctx, license);
  },
  replay: readLicense,
});

export const reinstateLicense = operation({
  id: 'reinstateLicense',
  route: 'POST /licenses/{id}/reinstate',
  summary: 'End a suspension',
  scope: 'license:write',
  output: licenseSchema,
  async handle(ctx, { params: { id } }) {
    const license = await findUnrevokedLicense(ctx, id);
    if (!license.suspended_at) throw conflict('This license is not suspended.');
    await reviseLicense(ctx, id, { suspended_at: null });
    await record(ctx, 'license.reinstated', license);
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
    if (!license.revoked_at) {
      await reviseLicense(ctx, id, { revoked_at: new Date() });
      await freeSeats(ctx, { license_id: id }, 'deactivated');
      await record(ctx, 'license.revoked', license);
    }
    return readLicense(ctx, license);
  },
  replay: readLicense,
});
