import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewAccountFields } from '@/components/shared/account-fields';
import { acceptInvitation, acceptWithNewAccount } from '@/components/public/sign-in/link-actions';
import {
  BACK_TO_SIGN_IN,
  tokenOf,
  type LinkPageProps,
} from '@/components/public/sign-in/link-page';
import { PasswordForm, SsoForm } from '@/components/public/sign-in/sign-in-forms';
import { Form } from '@/components/ui/form/form';
import { CenteredPage } from '@/components/ui/centered-page';
import { ssoProvider } from '@/lib/vendor/accounts/single-sign-on';
import { currentUser } from '@/lib/vendor/accounts/staff';
import { findUserByEmail } from '@/lib/vendor/accounts/users';
import { findInvitation } from '@/lib/vendor/accounts/join-team';
import { ROLES } from '@/lib/vendor/team/roles';

export const metadata: Metadata = { title: 'Invitation' };

async function WayIn({ token, email }: { token: string; email: string }): Promise<ReactNode> {
  if ((await currentUser())?.email === email)
    return <Form action={acceptInvitation.bind(null, token)} submit="Join team" wide />;
  if (await findUserByEmail(email)) {
    return (
      <>
        <PasswordForm invitation={token} />
        {ssoProvider() && <SsoForm invitation={token} />}
      </>
    );
  }
  return (
    <>
      <Form action={acceptWithNewAccount.bind(null, token)} submit="Create account" wide>
        <NewAccountFields email={email} />
      </Form>
      {ssoProvider() && <SsoForm />}
    </>
  );
}

export default async function InvitationPage(props: LinkPageProps): Promise<ReactNode> {
  const token = await tokenOf(props);
  const invitation = await findInvitation(token);
  if (!invitation) {
    return (
      <CenteredPage
        title="This invitation does not work"
        description="It has been used, was withdrawn or has expired. Ask for a new one."
        footer={BACK_TO_SIGN_IN}
      />
    );
  }
  const { vendor, email, role } = invitation;
  return (
    <CenteredPage
      title={`Join ${vendor.name}`}
      description={`${email} is invited, in the role ${ROLES[role].label}.`}
    >
      <WayIn token={token} email={email} />
    </CenteredPage>
  );
}
