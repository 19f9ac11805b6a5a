import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { InvitationTable, InviteDialog } from '@/components/dashboard/team/invitations';
import { MemberTable } from '@/components/dashboard/team/member-table';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { requireStaff } from '@/lib/vendor/accounts/staff';

export const metadata: Metadata = { title: 'Team' };

export default async function TeamPage(): Promise<ReactNode> {
  const staff = await requireStaff('admin');
  return (
    <>
      <PageHeader
        title="Team"
        description={`Who can sign in to ${staff.vendor.name}. A change takes effect at once.`}
        actions={<InviteDialog staff={staff} />}
      />
      <Card flush title="Members">
        <MemberTable staff={staff} />
      </Card>
      <Card flush title="Invitations">
        <InvitationTable staff={staff} />
      </Card>
    </>
  );
}
