import type { ReactNode } from 'react';
import { PLACES } from '@/components/dashboard/places';
import { SearchDialog } from '@/components/search/search-dialog';
import { Access } from '@/components/team/access';
import { AccountMenu } from '@/components/team/account-menu';
import { Shell } from '@/components/ui/shell';
import { requireStaff } from '@/lib/accounts/staff';
import { mayOpen } from '@/lib/team/page-scopes';

export default async function DashboardLayout(props: { children: ReactNode }): Promise<ReactNode> {
  const staff = await requireStaff();
  const places = PLACES.filter(({ href }) => mayOpen(staff.scopes, href));
  return (
    // The key empties every form when someone switches to another vendor.
    <Access key={staff.vendorId} vendorId={staff.vendorId} scopes={staff.scopes}>
      <Shell
        title={staff.vendor.name}
        places={places}
        search={<SearchDialog pages={places.map(({ name, href }) => ({ name, href }))} />}
        footer={<AccountMenu staff={staff} />}
      >
        {props.children}
      </Shell>
    </Access>
  );
}
