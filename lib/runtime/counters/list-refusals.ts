import { z } from 'zod';
import { listOperation } from '@/lib/api/list-operation';
import * as output from '@/lib/api/output';
import { findLicense } from '@/lib/licensing/model/find-license';
import { recentRefusals } from './recent-refusals';

const refusalSchema = z
  .object({
    id: z.string().describe('The id of the refused request.'),
    license_id: z.string(),
    operation: z.string(),
    code: z.string(),
    reason: z.string().describe('The reason of a LICENSE_INACTIVE, or the code in lower case.'),
    message: z.string(),
    fingerprint: output.maybeText,
    hostname: output.maybeText,
    domain: output.maybeText,
    app_version: output.maybeText,
    ip_address: output.maybeText,
    created_at: output.time,
  })
  .meta({ id: 'RecentRefusal' });

export const listLicenseRefusals = listOperation({
  id: 'listLicenseRefusals',
  route: 'GET /licenses/{id}/refusals',
  summary: 'List the latest runtime requests that a license was refused',
  scope: 'license:read',
  item: refusalSchema,
  async handle(ctx, { params, page }) {
    const { id: license_id } = await findLicense(ctx, params.id);
    await recentRefusals().flush();
    return ctx.db.refusal.findMany(page({ license_id }));
  },
});
