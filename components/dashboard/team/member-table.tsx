import type { ReactNode } from 'react';
import { CredentialsField } from '@/components/dashboard/tokens/credentials-field';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Badge } from '@/components/ui/badge';
import { Named, Table } from '@/components/ui/table';
import type { Staff } from '@/lib/vendor/accounts/staff';
import { listMembers, type Member } from '@/lib/vendor/team/members';
import { isAdmin, manages, ROLES } from '@/lib/vendor/team/roles';
import { giveRole, removeFromTeam } from './actions';
import { RoleField } from './role-field';

export async function MemberTable({ staff }: { staff: Staff }): Promise<ReactNode> {
  const isSelf = ({ id }: Member): boolean => id === staff.actor.id;
  const actions = (member: Member): ReactNode => (
    <>
      <FormDialog
        small
        label="Change role"
        title={`Change the role of ${member.name}`}
        done="Role changed"
        action={giveRole.bind(null, member.id)}
      >
        <RoleField manager={staff.role} value={member.role} />
        {isAdmin(member.role) && (
          <CredentialsField
            makerId={member.id}
            label="If they are no longer an admin, end what they made"
          />
        )}
      </FormDialog>
      {!isSelf(member) && (
        <FormDialog
          small
          destructive
          label="Remove"
          title={`Remove ${member.name}?`}
          description="They lose access at once, and their open invitations end."
          submit="Remove member"
          done="Member removed"
          action={removeFromTeam.bind(null, member.id)}
        >
          <CredentialsField makerId={member.id} label="Also end what they made" />
        </FormDialog>
      )}
    </>
  );
  return (
    <Table
      label="Members"
      rows={await listMembers(staff)}
      columns={[
        {
          header: 'Member',
          cell: (member) => (
            <Named
              name={
                <>
                  {member.name} {isSelf(member) && <Badge>You</Badge>}
                </>
              }
              detail={member.email}
            />
          ),
        },
        { header: 'Role', cell: ({ role }) => ROLES[role].label },
        {
          header: 'Two-factor',
          secondary: true,
          cell: ({ hasTwoFactor }) => (hasTwoFactor ? <Badge tone="good">On</Badge> : 'Off'),
        },
      ]}
      actions={(member) => manages(staff.role, member.role) && actions(member)}
    />
  );
}
