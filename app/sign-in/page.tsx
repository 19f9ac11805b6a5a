import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { PasswordForm, SsoForm } from '@/components/public/sign-in/sign-in-forms';
import { CenteredPage } from '@/components/ui/centered-page';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { hasOwner } from '@/lib/vendor/accounts/setup-link';
import { isSignUpOpen } from '@/lib/vendor/accounts/sign-up';
import { ssoProvider } from '@/lib/vendor/accounts/single-sign-on';
import { currentStaff, currentUser } from '@/lib/vendor/accounts/staff';
import { canSendMail } from '@/lib/vendor/mail/send-mail';

export const metadata: Metadata = { title: 'Sign in' };

/** `error` comes from next-auth. */
type Query = Partial<Record<'notice' | 'error', string>>;

const NOTICES = new Map([
  ['new-password', 'Your password is changed. Sign in with the new one.'],
  ['reset-link', 'If that address has an account, a link is on its way to it.'],
  ['sign-up-link', 'A link is on its way. Open it to create your account.'],
]);

const NO_MAIL =
  'This server cannot send mail. Any link is in its outbox folder, where the operator can find it.';

async function noticeFor({ notice = '', error }: Query): Promise<string | undefined> {
  if (!(await hasOwner()))
    return 'There is no account yet. Open the set-up link that Licet printed when it started.';
  if (error === 'AccessDenied')
    return 'Your provider confirmed no address that has an account or an invitation here.';
  if (error) return 'Signing in did not work. Try again.';
  if (notice.endsWith('-link') && !canSendMail()) return NO_MAIL;
  const teamless = await currentUser();
  return (
    NOTICES.get(notice) ??
    (teamless ? `${teamless.email} is on no team. Ask for an invitation.` : undefined)
  );
}

export default async function SignInPage(props: {
  searchParams: Promise<Query>;
}): Promise<ReactNode> {
  if (await currentStaff()) redirect('/dashboard');
  const notice = await noticeFor(await props.searchParams);
  return (
    <CenteredPage
      title="Sign in"
      footer={
        <>
          Have a license key? <Link href="/portal">Open the customer portal</Link>
        </>
      }
    >
      {notice && <Notice role="status">{notice}</Notice>}
      <PasswordForm />
      {ssoProvider() && <SsoForm />}
      <p className="flex justify-between gap-4">
        <Link href="/reset-password">Forgot your password?</Link>
        {(await isSignUpOpen()) && <Link href="/sign-up">Sign up</Link>}
      </p>
    </CenteredPage>
  );
}
