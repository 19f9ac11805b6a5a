import {
  BookOpen,
  ChartColumn,
  Download,
  FileSearch,
  CreditCard,
  History,
  House,
  KeyRound,
  MonitorCheck,
  Package,
  Palette,
  ScrollText,
  Signature,
  SquareTerminal,
  Upload,
  UserCog,
  Users,
  Webhook,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Access } from '@/components/team/access';
import { AccountMenu } from '@/components/team/account-menu';
import { Shell, type Place } from '@/components/ui/shell';
import { requireStaff } from '@/lib/accounts/staff';
import { mayOpen } from '@/lib/team/page-scopes';

const PLACES: Place[] = [
  { name: 'Overview', href: '/dashboard', icon: <House />, exact: true },
  { name: 'Licenses', href: '/dashboard/licenses', icon: <KeyRound /> },
  { name: 'Customers', href: '/dashboard/customers', icon: <Users /> },
  { name: 'Products', href: '/dashboard/products', icon: <Package /> },
  { name: 'Policies', href: '/dashboard/policies', icon: <ScrollText /> },
  { name: 'Approvals', href: '/dashboard/approvals', icon: <MonitorCheck /> },
  { name: 'Reports', href: '/dashboard/reports', icon: <ChartColumn /> },
  { name: 'Import', href: '/dashboard/import', icon: <Upload /> },
  { name: 'Exports', href: '/dashboard/exports', icon: <Download /> },
  { name: 'Customer portal', href: '/dashboard/portal', icon: <Palette /> },
  { name: 'Stripe', href: '/dashboard/stripe', icon: <CreditCard /> },
  { name: 'Webhooks', href: '/dashboard/webhooks', icon: <Webhook /> },
  { name: 'Audit log', href: '/dashboard/audit-log', icon: <History /> },
  { name: 'Team', href: '/dashboard/team', icon: <UserCog /> },
  { name: 'API tokens', href: '/dashboard/tokens', icon: <SquareTerminal /> },
  { name: 'Signing keys', href: '/dashboard/signing-keys', icon: <Signature /> },
  { name: 'Inspect a file', href: '/dashboard/inspect', icon: <FileSearch /> },
  { name: 'API reference', href: '/api-reference', icon: <BookOpen /> },
];

export default async function DashboardLayout(props: { children: ReactNode }): Promise<ReactNode> {
  const staff = await requireStaff();
  const places = PLACES.filter(({ href }) => mayOpen(staff.scopes, href));
  return (
    // The key empties every form when someone switches to another vendor.
    <Access key={staff.vendorId} scopes={staff.scopes}>
      <Shell title={staff.vendor.name} places={places} footer={<AccountMenu staff={staff} />}>
        {props.children}
      </Shell>
    </Access>
  );
}
