'use server';

import { asStaff } from '@/components/dashboard/common/as-staff';
import type { Outcome } from '@/components/ui/form/outcome';
import { call } from '@/lib/api/call';
import { countLicenses } from '@/lib/app/operations';

/** Asked for only when somebody selects them all, since a count reads every license that matches. */
export async function countMatching(
  query: object,
  data: FormData,
): Promise<Outcome & { count?: number }> {
  return asStaff<{ count: number }>(data, (staff) => call(countLicenses, staff, { query }));
}
