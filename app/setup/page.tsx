import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { setUpDeployment } from '@/components/shared/account-actions';
import { NewPasswordField } from '@/components/shared/account-fields';
import { tokenOf, type LinkPageProps } from '@/components/public/sign-in/link-page';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { CenteredPage } from '@/components/ui/centered-page';
import { hasOwner, isSetupToken } from '@/lib/vendor/accounts/setup-link';

export const metadata: Metadata = { title: 'Set up' };

export default async function SetupPage(props: LinkPageProps): Promise<ReactNode> {
  const token = await tokenOf(props);
  if (await hasOwner()) redirect('/sign-in');
  if (!(await isSetupToken(token))) {
    return (
      <CenteredPage
        title="This set-up link does not work"
        description="Licet prints a new link each time it starts. Open the latest one."
      />
    );
  }
  return (
    <CenteredPage title="Set up Licet" description="Name your company and create its owner.">
      <Form action={setUpDeployment.bind(null, token)} submit="Create account" wide>
        <TextField name="company" label="Company" autoComplete="organization" autoFocus />
        <TextField name="name" label="Your name" autoComplete="name" />
        <TextField name="email" label="Email" type="email" autoComplete="username" />
        <NewPasswordField />
      </Form>
    </CenteredPage>
  );
}
