'use server';

import { z } from 'zod';
import { asStaff } from '@/components/dashboard/common/as-staff';
import type { Outcome } from '@/components/ui/form/outcome';
import * as input from '@/lib/api/input';
import { parsePart } from '@/lib/api/parse-part';
import { requireUser } from '@/lib/vendor/accounts/staff';

export async function changeName(data: FormData): Promise<Outcome> {
  return asStaff(data, async ({ db }) => {
    const fields = parsePart(z.object({ name: input.name }), Object.fromEntries(data));
    await db.user.update({ where: { id: (await requireUser()).id }, data: fields });
  });
}
