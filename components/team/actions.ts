'use server';

import { refresh } from 'next/cache';
import { redirect } from 'next/navigation';
import { attempt } from '@/components/form/attempt';
import type { Outcome } from '@/components/form/outcome';
import { foundVendor } from '@/lib/accounts/sign-up';
import { chooseVendor, requireStaff, requireUser, type Staff } from '@/lib/accounts/staff';
import { invite, revokeInvitation } from '@/lib/team/invitations';
import { changeRole, removeMember } from '@/lib/team/members';

async function asStaff(work: (staff: Staff) => Promise<Outcome> | Promise<void>): Promise<Outcome> {
  const staff = await requireStaff();
  const outcome = await attempt(() => work(staff));
  if (!outcome.error) refresh();
  return outcome;
}

export async function inviteMember(data: FormData): Promise<Outcome> {
  return asStaff(async (staff) => ({ secret: await invite(staff, Object.fromEntries(data)) }));
}

export async function withdrawInvitation(id: string): Promise<Outcome> {
  return asStaff((staff) => revokeInvitation(staff, id));
}

export async function giveRole(userId: string, data: FormData): Promise<Outcome> {
  return asStaff((staff) => changeRole(staff, userId, Object.fromEntries(data)));
}

export async function removeFromTeam(userId: string): Promise<Outcome> {
  return asStaff((staff) => removeMember(staff, userId));
}

export async function leaveTeam(): Promise<Outcome> {
  return asStaff(async (staff) => {
    await removeMember(staff, staff.actor.id);
    refresh();
    redirect('/dashboard');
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
