import type { ReactNode } from 'react';
import { PLACES } from '@/components/dashboard/common/places';
import { SearchDialog } from '@/components/dashboard/search/search-dialog';
import { Access } from '@/components/ui/access';
import { AccountMenu } from '@/components/dashboard/team/account-menu';
import { Shell } from '@/components/ui/shell';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { mayOpen } from '@/components/ui/page-scopes';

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
