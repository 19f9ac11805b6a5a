import {
  BookOpen,
  ChartColumn,
  Download,
  FileSearch,
  CreditCard,
  History,
  House,
  KeyRound,
  LogOut,
  MonitorCheck,
  Package,
  ScrollText,
  Signature,
  SquareTerminal,
  Upload,
  Users,
  Webhook,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { signOutOfDashboard } from '@/components/accounts/actions';
import { Button } from '@/components/ui/button';
import { Shell, type Place } from '@/components/ui/shell';
import { requireStaff } from '@/lib/accounts/staff';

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
  { name: 'Stripe', href: '/dashboard/stripe', icon: <CreditCard /> },
  { name: 'Webhooks', href: '/dashboard/webhooks', icon: <Webhook /> },
  { name: 'Audit log', href: '/dashboard/audit-log', icon: <History /> },
  { name: 'API tokens', href: '/dashboard/tokens', icon: <SquareTerminal /> },
  { name: 'Signing keys', href: '/dashboard/signing-keys', icon: <Signature /> },
  { name: 'Inspect a file', href: '/dashboard/inspect', icon: <FileSearch /> },
  { name: 'API reference', href: '/api-reference', icon: <BookOpen /> },
];

export default async function DashboardLayout(props: { children: ReactNode }): Promise<ReactNode> {
  const { user, vendor } = await requireStaff();
  const account = (
    <form action={signOutOfDashboard}>
      <p className="mb-1 px-2 text-xs">
        <span className="block truncate font-medium">{user.name}</span>
        <span className="block truncate text-muted">{user.email}</span>
      </p>
      <Button type="submit" variant="ghost" small>
        <LogOut /> Sign out
      </Button>
    </form>
  );
  return (
    <Shell title={vendor.name} places={PLACES} footer={account}>
      {props.children}
    </Shell>
  );
}
