'use server';

import { asStaff } from '@/components/dashboard/common/as-staff';
import type { Outcome } from '@/components/ui/form/outcome';
import { call } from '@/lib/api/call';
import { transaction } from '@/lib/api/transaction';
import { revokeAPIKey } from '@/lib/app/operations';
import { endCredentialsOf } from '@/lib/vendor/team/credentials';
import { keptCredentials } from './credentials-field';

export async function revokeToken(id: string, data: FormData): Promise<Outcome> {
  return asStaff(data, (staff) =>
    transaction(staff, async (ctx) => {
      await call(revokeAPIKey, ctx, { params: { id } });
      await endCredentialsOf(ctx, id, keptCredentials(data));
    }),
  );
}
