'use server';

import { asStaff } from '@/components/dashboard/common/as-staff';
import type { Inspection } from '@/components/shared/records';
import type { Outcome } from '@/components/ui/form/outcome';
import { readForm } from '@/components/ui/form/read-form';
import { call } from '@/lib/api/call';
import { inspectLicenseFile } from '@/lib/app/operations';

export async function inspect(data: FormData): Promise<Outcome & { inspection?: Inspection }> {
  return asStaff(data, async (staff) => {
    const body = readForm(inspectLicenseFile.body, data);
    return { inspection: await call(inspectLicenseFile, staff, { body }) };
  });
}
