'use server';

import { asStaff } from '@/components/dashboard/common/as-staff';
import type { Outcome } from '@/components/ui/form/outcome';
import { readForm } from '@/components/ui/form/read-form';
import { authorize, call } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { conflict, isApiError } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { parseInput } from '@/lib/api/parse-input';
import { getLicense, renewLicense, suspendLicense } from '@/lib/app/operations';
import { licenseName } from '@/components/shared/license-words';

export interface Skipped {
  id: string;
  name: string;
  reason: string;
}

export type BulkOutcome = Outcome & { skipped?: Skipped[] };

const bulkRenewal = renewLicense.body.pick({ extend_by_days: true }).required();

/** Each license is a change of its own, so one that refuses holds up no other. */
async function changeEach(
  staff: Context,
  ids: string[],
  change: (license: { id: string; expires_at?: string }) => Promise<unknown>,
): Promise<BulkOutcome> {
  const skipped: Skipped[] = [];
  for (const id of input.setOf(input.id).parse(ids)) {
    let name = id;
    try {
      const license = await call(getLicense, staff, { params: { id } });
      name = licenseName(license);
      await change(license);
    } catch (error) {
      if (!isApiError(error)) throw error;
      skipped.push({ id, name, reason: error.message });
    }
  }
  return { skipped };
}

export async function suspendLicenses(ids: string[], data: FormData): Promise<BulkOutcome> {
  return asStaff(data, (staff) => {
    authorize(staff, suspendLicense);
    return changeEach(staff, ids, ({ id }) => call(suspendLicense, staff, { params: { id } }));
  });
}

/** Only by days: one date for all could cut some of them short. */
export async function renewLicenses(ids: string[], data: FormData): Promise<BulkOutcome> {
  return asStaff(data, (staff) => {
    authorize(staff, renewLicense);
    const body = parseInput('body', bulkRenewal, readForm(bulkRenewal, data));
    return changeEach(staff, ids, ({ id, expires_at }) => {
      if (!expires_at) throw conflict('This license never expires.');
      return call(renewLicense, staff, { params: { id }, body });
    });
  });
}
