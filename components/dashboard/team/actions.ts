'use server';

import { redirect } from 'next/navigation';
import { asStaff } from '@/components/dashboard/common/as-staff';
import { keptCredentials } from '@/components/dashboard/tokens/credentials-field';
import { attempt } from '@/components/ui/form/attempt';
import { withFormKey } from '@/components/ui/form/idempotency-key';
import type { Outcome } from '@/components/ui/form/outcome';
import { systemContext, type Context } from '@/lib/api/context';
import { once } from '@/lib/api/idempotency';
import { foundVendor } from '@/lib/vendor/accounts/sign-up';
import { chooseVendor, requireUser } from '@/lib/vendor/accounts/staff';
import { invite, revokeInvitation } from '@/lib/vendor/team/invitations';
import { changeRole, removeMember } from '@/lib/vendor/team/members';

/** The team has no operations in the API, so its forms name their changes themselves. */
function changeOnce(
  data: FormData,
  scope: string[],
  work: (ctx: Context) => Promise<Outcome> | Promise<void>,
): Promise<Outcome> {
  const request = [data.get('email'), data.get('role'), keptCredentials(data)];
  return asStaff(data, (staff) =>
    once(staff, { scope, request }, async (ctx) => (await work(ctx)) ?? {}),
  );
}

export async function inviteMember(data: FormData): Promise<Outcome> {
  return changeOnce(data, ['invite'], async (ctx) => ({
    secret: await invite(ctx, Object.fromEntries(data)),
  }));
}

export async function withdrawInvitation(id: string, data: FormData): Promise<Outcome> {
  return changeOnce(data, ['withdraw', id], (ctx) => revokeInvitation(ctx, id));
}

export async function giveRole(userId: string, data: FormData): Promise<Outcome> {
  return changeOnce(data, ['role', userId], (ctx) =>
    changeRole(ctx, userId, Object.fromEntries(data), keptCredentials(data)),
  );
}

export async function removeFromTeam(userId: string, data: FormData): Promise<Outcome> {
  return changeOnce(data, ['remove', userId], (ctx) =>
    removeMember(ctx, userId, keptCredentials(data)),
  );
}

export async function leaveTeam(data: FormData): Promise<Outcome> {
  return asStaff(data, async (staff) => {
    await removeMember(staff, staff.actor.id, keptCredentials(data));
    return { redirectTo: '/dashboard' };
  });
}

export async function switchVendor(data: FormData): Promise<void> {
  await chooseVendor(String(data.get('vendor_id')));
  redirect('/dashboard');
}

export async function addVendor(data: FormData): Promise<Outcome> {
  const user = await requireUser();
  return attempt(async () => {
    const change = { holder: user.id, scope: ['vendor'], request: [data.get('company')] };
    const found = (): Promise<string> => foundVendor(Object.fromEntries(data), async () => user);
    await chooseVendor(await once(withFormKey(systemContext(''), data), change, found));
    redirect('/dashboard');
  });
}
