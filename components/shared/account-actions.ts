'use server';

import { redirect } from 'next/navigation';
import { attempt } from '@/components/ui/form/attempt';
import type { Outcome } from '@/components/ui/form/outcome';
import { endSignIn, signIn } from '@/lib/vendor/accounts/auth';
import type { Refusal } from '@/lib/vendor/accounts/check-credentials';
import { completeSetup } from '@/lib/vendor/accounts/complete-setup';
import { RefusedSignIn } from '@/lib/vendor/accounts/password-provider';
import { SSO } from '@/lib/vendor/accounts/single-sign-on';
import { TOO_MANY_ATTEMPTS } from '@/lib/vendor/accounts/throttle';

export type SignInOutcome = Outcome & { needsCode?: boolean };

const OUTCOMES: Record<Refusal, SignInOutcome> = {
  wrong_password: { error: 'Wrong email or password.' },
  code_needed: { needsCode: true },
  wrong_code: { error: 'This code is wrong, or has been used.' },
  throttled: { error: TOO_MANY_ATTEMPTS },
};

/** The dashboard, or back to the invitation that sent someone to sign in. */
function destination(invitation: FormDataEntryValue | null): string {
  if (!invitation) return '/dashboard';
  return `/invitation?${new URLSearchParams({ token: String(invitation) })}`;
}

export async function signInWithPassword(data: FormData): Promise<SignInOutcome> {
  const { email, password, code = '' } = Object.fromEntries(data);
  try {
    await signIn('credentials', {
      email,
      password,
      code,
      redirect: false,
      redirectTo: '/dashboard',
    });
  } catch (error) {
    if (error instanceof RefusedSignIn) return OUTCOMES[error.code];
    throw error;
  }
  // By path: behind a proxy, next-auth's own redirect could name the wrong host.
  redirect(destination(data.get('invitation')));
}

export async function signInWithSso(data: FormData): Promise<Outcome> {
  const redirectTo = destination(data.get('invitation'));
  const url: string = await signIn(SSO, { redirect: false, redirectTo }).catch(() => '');
  // When it cannot reach the provider, next-auth throws, or names a page of its own.
  if (!url.includes('client_id='))
    return { error: 'The sign-on provider cannot be reached. The log says why.' };
  redirect(url);
}

export async function signOutOfDashboard(): Promise<void> {
  await endSignIn();
  redirect('/sign-in');
}

export async function setUpDeployment(token: string, data: FormData): Promise<Outcome> {
  return attempt(async () => {
    await completeSetup(token, Object.fromEntries(data));
    return signInWithPassword(data);
  });
}
