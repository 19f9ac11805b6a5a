'use server';

import type { Inspection } from '@/components/dashboard/records';
import { attempt } from '@/components/form/attempt';
import type { Outcome } from '@/components/form/outcome';
import { readForm } from '@/components/form/read-form';
import { requireStaff } from '@/lib/accounts/staff';
import { call } from '@/lib/api/call';
import { inspectLicenseFile } from '@/lib/operations';

export async function inspect(data: FormData): Promise<Outcome & { inspection?: Inspection }> {
  const staff = await requireStaff();
  let inspection: Inspection | undefined;
  const outcome = await attempt(async () => {
    inspection = await call(inspectLicenseFile, staff, {
      body: readForm(inspectLicenseFile.body, data),
    });
  });
  return { ...outcome, inspection };
}
