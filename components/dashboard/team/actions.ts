'use server';

import { redirect } from 'next/navigation';
import { asStaff } from '@/components/dashboard/common/as-staff';
import { attempt } from '@/components/ui/form/attempt';
import type { Outcome } from '@/components/ui/form/outcome';
import { foundVendor } from '@/lib/vendor/accounts/sign-up';
import { chooseVendor, requireUser } from '@/lib/vendor/accounts/staff';
import { invite, revokeInvitation } from '@/lib/vendor/team/invitations';
import { changeRole, removeMember } from '@/lib/vendor/team/members';

export async function inviteMember(data: FormData): Promise<Outcome> {
  return asStaff(data, async (staff) => ({
    secret: await invite(staff, Object.fromEntries(data)),
  }));
}

export async function withdrawInvitation(id: string, data: FormData): Promise<Outcome> {
  return asStaff(data, (staff) => revokeInvitation(staff, id));
}

export async function giveRole(userId: string, data: FormData): Promise<Outcome> {
  return asStaff(data, (staff) => changeRole(staff, userId, Object.fromEntries(data)));
}

export async function removeFromTeam(userId: string, data: FormData): Promise<Outcome> {
  return asStaff(data, (staff) => removeMember(staff, userId));
}

export async function leaveTeam(data: FormData): Promise<Outcome> {
  return asStaff(data, async (staff) => {
    await removeMember(staff, staff.actor.id);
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
    await chooseVendor(await foundVendor(Object.fromEntries(data), async () => user));
    redirect('/dashboard');
  });
}
