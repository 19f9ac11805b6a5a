'use server';

import { CredentialsSignin } from 'next-auth';
import { redirect } from 'next/navigation';
import { attempt } from '@/components/form/attempt';
import type { Outcome } from '@/components/form/outcome';
import { signIn, signOut } from '@/lib/accounts/auth';
import { completeSetup } from '@/lib/accounts/complete-setup';
import { TooManyAttempts } from '@/lib/accounts/password-provider';
import { THROTTLE_MINUTES } from '@/lib/accounts/throttle';

export async function signInWithPassword(data: FormData): Promise<Outcome> {
  const credentials = { email: data.get('email'), password: data.get('password') };
  try {
    await signIn('credentials', { ...credentials, redirect: false, redirectTo: '/dashboard' });
  } catch (error) {
    if (error instanceof TooManyAttempts)
      return { error: `Too many attempts. Try again in ${THROTTLE_MINUTES} minutes.` };
    if (error instanceof CredentialsSignin) return { error: 'Wrong email or password.' };
    throw error;
  }
  // By path: behind a proxy, next-auth's own redirect could name the wrong host.
  redirect('/dashboard');
}

export async function signOutOfDashboard(): Promise<void> {
  await signOut({ redirect: false, redirectTo: '/sign-in' });
  redirect('/sign-in');
}

export async function setUpDeployment(token: string, data: FormData): Promise<Outcome> {
  return attempt(async () => {
    await completeSetup(token, Object.fromEntries(data));
    return signInWithPassword(data);
  });
}
