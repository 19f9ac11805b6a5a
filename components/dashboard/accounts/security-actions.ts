'use server';

import { refresh } from 'next/cache';
import { redirect } from 'next/navigation';
import { attempt } from '@/components/ui/form/attempt';
import type { Outcome } from '@/components/ui/form/outcome';
import { changePassword } from '@/lib/vendor/accounts/change-password';
import { requireUser } from '@/lib/vendor/accounts/staff';
import {
  replaceRecoveryCodes,
  turnOffTwoFactor,
  turnOnTwoFactor,
} from '@/lib/vendor/accounts/two-factor';
import type { User } from '@/lib/platform/generated/client';

/** Changes the signed-in person's own account, and shows the recovery codes if there are new ones. */
async function secure(
  work: (user: User, fields: unknown) => Promise<string[]> | Promise<void>,
  data: FormData,
): Promise<Outcome> {
  const user = await requireUser();
  return attempt(async () => {
    const codes = await work(user, Object.fromEntries(data));
    refresh();
    return codes ? { secret: codes.join('\n') } : {};
  });
}

export async function savePassword(data: FormData): Promise<Outcome> {
  const outcome = await secure(changePassword, data);
  return outcome.error ? outcome : redirect('/sign-in?notice=new-password');
}

export async function enableTwoFactor(data: FormData): Promise<Outcome> {
  return secure(turnOnTwoFactor, data);
}

export async function disableTwoFactor(data: FormData): Promise<Outcome> {
  return secure(turnOffTwoFactor, data);
}

export async function renewRecoveryCodes(data: FormData): Promise<Outcome> {
  return secure(replaceRecoveryCodes, data);
}
