import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import type { Staff } from '@/lib/vendor/accounts/staff';
import { INVITATION_DAYS, listInvitations } from '@/lib/vendor/team/invitations';
import { manages, ROLES } from '@/lib/vendor/team/roles';
import { inviteMember, withdrawInvitation } from './actions';
import { RoleField } from './role-field';

export function InviteDialog({ staff }: { staff: Staff }): ReactNode {
  return (
    <FormDialog
      variant="primary"
      label="Invite"
      title="Invite someone"
      description={`An invitation works once, within ${INVITATION_DAYS} days.`}
      done="Invitation created"
      action={inviteMember}
      secret={{
        label: 'Invitation link',
        note: 'This server has no mail server, so send the link yourself. It is shown only now.',
      }}
    >
      <TextField name="email" label="Email" type="email" />
      <RoleField manager={staff.role} value="support" />
    </FormDialog>
  );
}

export async function InvitationTable({ staff }: { staff: Staff }): Promise<ReactNode> {
  return (
    <Table
      label="Invitations"
      rows={await listInvitations(staff)}
      empty={<EmptyState title="No open invitations" />}
      columns={[
        { header: 'Email', cell: ({ email }) => <span className="wrap-anywhere">{email}</span> },
        { header: 'Role', cell: ({ role }) => ROLES[role].label },
        {
          header: 'Expires',
          secondary: true,
          cell: ({ expires_at }) => <Time exact value={expires_at.toISOString()} />,
        },
      ]}
      actions={({ id, email, role }) =>
        manages(staff.role, role) && (
          <FormDialog
            small
            destructive
            label="Withdraw"
            title={`Withdraw the invitation of ${email}?`}
            description="Its link stops working."
            done="Invitation withdrawn"
            action={withdrawInvitation.bind(null, id)}
          />
        )
      }
    />
  );
}
