'use server';

import { asStaff } from '@/components/dashboard/as-staff';
import type { Inspection } from '@/components/dashboard/records';
import type { Outcome } from '@/components/form/outcome';
import { readForm } from '@/components/form/read-form';
import { call } from '@/lib/api/call';
import { inspectLicenseFile } from '@/lib/operations';

export async function inspect(data: FormData): Promise<Outcome & { inspection?: Inspection }> {
  return asStaff(data, async (staff) => {
    const body = readForm(inspectLicenseFile.body, data);
    return { inspection: await call(inspectLicenseFile, staff, { body }) };
  });
}
