import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { setUpDeployment } from '@/components/accounts/actions';
import { TextField } from '@/components/form/fields';
import { Form } from '@/components/form/form';
import { CenteredPage } from '@/components/ui/centered-page';
import { PASSWORD_LENGTH } from '@/lib/accounts/password';
import { hasOwner, isSetupToken } from '@/lib/accounts/setup-link';

export const metadata: Metadata = { title: 'Set up' };

export default async function SetupPage(props: {
  searchParams: Promise<{ token?: string | string[] }>;
}): Promise<ReactNode> {
  const token = String((await props.searchParams).token);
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
        <TextField
          name="password"
          label="Password"
          type="password"
          autoComplete="new-password"
          hint={`At least ${PASSWORD_LENGTH.min} characters.`}
        />
      </Form>
    </CenteredPage>
  );
}
