import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { signOutOfDashboard } from '@/components/shared/account-actions';
import { namedOptions } from '@/components/dashboard/common/options';
import { SelectField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import type { Staff } from '@/lib/vendor/accounts/staff';
import { switchVendor } from './actions';

/** Who is signed in, and the ways to their account, to their other vendors and out. */
export function AccountMenu({ staff: { user, vendor, vendors } }: { staff: Staff }): ReactNode {
  return (
    <>
      <Link
        href="/dashboard/account"
        className="block rounded-md px-2 py-1 text-xs hover:bg-subtle"
      >
        <span className="sr-only">Your account:</span>
        <span className="block truncate font-medium">{user.name}</span>
        <span className="block truncate text-muted">{user.email}</span>
      </Link>
      <div className="flex flex-wrap">
        <form action={signOutOfDashboard}>
          <Button type="submit" variant="ghost" small>
            <LogOut /> Sign out
          </Button>
        </form>
        {vendors.length > 1 && (
          <FormDialog small variant="ghost" label="Switch vendor" action={switchVendor}>
            <SelectField
              name="vendor_id"
              label="Vendor"
              options={namedOptions(vendors)}
              defaultValue={vendors.find(({ id }) => id !== vendor.id)?.id}
            />
          </FormDialog>
        )}
      </div>
    </>
  );
}
