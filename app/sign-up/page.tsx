import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewAccountFields } from '@/components/shared/account-fields';
import { askForSignUpLink, signUp } from '@/components/public/sign-in/link-actions';
import {
  AskForLink,
  BACK_TO_SIGN_IN,
  tokenOf,
  type LinkPageProps,
} from '@/components/public/sign-in/link-page';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { CenteredPage } from '@/components/ui/centered-page';
import { findAddressToSignUp, isSignUpOpen } from '@/lib/vendor/accounts/sign-up';

export const metadata: Metadata = { title: 'Sign up' };

export default async function SignUpPage(props: LinkPageProps): Promise<ReactNode> {
  const token = await tokenOf(props);
  if (!(await isSignUpOpen())) {
    return (
      <CenteredPage
        title="Sign-up is closed"
        description="Ask someone on your team for an invitation."
        footer={BACK_TO_SIGN_IN}
      />
    );
  }
  const email = await findAddressToSignUp(token);
  if (!email) return <AskForLink title="Sign up" action={askForSignUpLink} spent={token !== ''} />;
  return (
    <CenteredPage title="Create your account" description="Name your company and its owner.">
      <Form action={signUp.bind(null, token)} submit="Create account" wide>
        <TextField name="company" label="Company" autoComplete="organization" autoFocus />
        <NewAccountFields email={email} />
      </Form>
    </CenteredPage>
  );
}
