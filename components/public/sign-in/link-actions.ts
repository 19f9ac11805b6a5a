'use server';

// Asking for a link by mail, and using one.
import { redirect } from 'next/navigation';
import { attempt } from '@/components/ui/form/attempt';
import type { Outcome } from '@/components/ui/form/outcome';
import { requestAddress } from '@/lib/vendor/accounts/request-address';
import { requestReset, resetPassword } from '@/lib/vendor/accounts/reset-password';
import { completeSignUp, requestSignUp } from '@/lib/vendor/accounts/sign-up';
import { chooseVendor, requireUser } from '@/lib/vendor/accounts/staff';
import { joinAs, joinWithNewAccount } from '@/lib/vendor/accounts/join-team';
import { signInWithPassword } from '@/components/shared/account-actions';

export async function askForResetLink(data: FormData): Promise<Outcome> {
  return attempt(async () => {
    await requestReset(Object.fromEntries(data), await requestAddress());
    redirect('/sign-in?notice=reset-link');
  });
}

export async function choosePassword(token: string, data: FormData): Promise<Outcome> {
  return attempt(async () => {
    await resetPassword(token, Object.fromEntries(data));
    redirect('/sign-in?notice=new-password');
  });
}

export async function askForSignUpLink(data: FormData): Promise<Outcome> {
  return attempt(async () => {
    await requestSignUp(Object.fromEntries(data), await requestAddress());
    redirect('/sign-in?notice=sign-up-link');
  });
}

export async function signUp(token: string, data: FormData): Promise<Outcome> {
  return attempt(async () => {
    await completeSignUp(token, Object.fromEntries(data));
    return signInWithPassword(data);
  });
}

export async function acceptInvitation(token: string): Promise<Outcome> {
  const user = await requireUser();
  return attempt(async () => {
    await chooseVendor((await joinAs(user, token)).vendor_id);
    redirect('/dashboard');
  });
}

export async function acceptWithNewAccount(token: string, data: FormData): Promise<Outcome> {
  return attempt(async () => {
    await joinWithNewAccount(token, Object.fromEntries(data));
    return signInWithPassword(data);
  });
}
