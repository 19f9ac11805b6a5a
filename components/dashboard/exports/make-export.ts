'use server';

import { asStaff } from '@/components/dashboard/common/as-staff';
import type { Outcome } from '@/components/ui/form/outcome';
import { call } from '@/lib/api/call';
import { createReportExport } from '@/lib/app/operations';
import { downloadPathOf } from './download-path';

export async function makeExport(body: object, data: FormData): Promise<Outcome> {
  return asStaff(data, async (staff) => {
    const { id } = await call(createReportExport, staff, { body });
    return { download: { href: downloadPathOf(id) } };
  });
}
