import type { Metadata } from 'next';
import Link from 'next/link';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { signInWithPassword } from '@/components/accounts/actions';
import { TextField } from '@/components/form/fields';
import { Form } from '@/components/form/form';
import { CenteredPage } from '@/components/ui/centered-page';
import { Notice } from '@/components/ui/notice';
import { hasOwner } from '@/lib/accounts/setup-link';
import { currentStaff } from '@/lib/accounts/staff';

export const metadata: Metadata = { title: 'Sign in' };

export default async function SignInPage(): Promise<ReactNode> {
  if (await currentStaff()) redirect('/dashboard');
  return (
    <CenteredPage
      title="Sign in"
      footer={
        <>
          Have a license key?{' '}
          <Link href="/portal" prefetch={false} className="link">
            Open the customer portal
          </Link>
        </>
      }
    >
      {!(await hasOwner()) && (
        <Notice>
          There is no account yet. Open the set-up link that Licet printed when it started.
        </Notice>
      )}
      <Form action={signInWithPassword} submit="Sign in" wide>
        <TextField name="email" label="Email" type="email" autoComplete="username" autoFocus />
        <TextField
          name="password"
          label="Password"
          type="password"
          autoComplete="current-password"
        />
      </Form>
    </CenteredPage>
  );
}
