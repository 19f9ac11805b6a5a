import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewPasswordField } from '@/components/shared/account-fields';
import { askForResetLink, choosePassword } from '@/components/public/sign-in/link-actions';
import { AskForLink, tokenOf, type LinkPageProps } from '@/components/public/sign-in/link-page';
import { Form } from '@/components/ui/form/form';
import { CenteredPage } from '@/components/ui/centered-page';
import { findUserToReset } from '@/lib/vendor/accounts/reset-password';

export const metadata: Metadata = { title: 'Reset your password' };

export default async function ResetPasswordPage(props: LinkPageProps): Promise<ReactNode> {
  const token = await tokenOf(props);
  const user = await findUserToReset(token);
  if (!user)
    return <AskForLink title="Reset your password" action={askForResetLink} spent={token !== ''} />;
  return (
    <CenteredPage title="Choose a new password" description={`For ${user.email}.`}>
      <Form action={choosePassword.bind(null, token)} submit="Save password" wide>
        <NewPasswordField label="New password" />
      </Form>
    </CenteredPage>
  );
}
