import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { changeName } from '@/components/dashboard/accounts/change-name';
import { PasswordRow, TwoFactorRows } from '@/components/dashboard/accounts/security-rows';
import { ActionRow } from '@/components/dashboard/common/action-row';
import { TextField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { addVendor, leaveTeam } from '@/components/dashboard/team/actions';
import { CredentialsField } from '@/components/dashboard/tokens/credentials-field';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { isSignUpOpen } from '@/lib/vendor/accounts/sign-up';
import { requireStaff, requireUser } from '@/lib/vendor/accounts/staff';
import { ROLES } from '@/lib/vendor/team/roles';

export const metadata: Metadata = { title: 'Your account' };

export default async function AccountPage(): Promise<ReactNode> {
  const { vendor, role, actor } = await requireStaff();
  const user = await requireUser();
  return (
    <>
      <PageHeader
        title="Your account"
        description={`${user.name}, ${user.email}`}
        actions={
          <FormDialog label="Change name" done="Name changed" action={changeName}>
            <TextField name="name" label="Name" autoComplete="name" defaultValue={user.name} />
          </FormDialog>
        }
      />
      {user.password_hash ? (
        <Card flush title="Signing in">
          <PasswordRow />
          <TwoFactorRows user={user} />
        </Card>
      ) : (
        <Notice>You use single sign-on, so your password and second factor are kept there.</Notice>
      )}
      <Card flush title="Teams">
        <ActionRow title={`${vendor.name}: ${ROLES[role].label}`} description={ROLES[role].summary}>
          <FormDialog
            destructive
            label="Leave team"
            title={`Leave ${vendor.name}?`}
            description="To come back, you need a new invitation."
            action={leaveTeam}
          >
            <CredentialsField makerId={actor.id} label="Also end what you made" />
          </FormDialog>
        </ActionRow>
        {(await isSignUpOpen()) && (
          <ActionRow title="Another vendor" description="With its own products, keys and team.">
            <FormDialog label="New vendor" submit="Create vendor" action={addVendor}>
              <TextField name="company" label="Company" />
            </FormDialog>
          </ActionRow>
        )}
      </Card>
    </>
  );
}
