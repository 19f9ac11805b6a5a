import {
  BookOpen,
  ChartColumn,
  CreditCard,
  Download,
  FileSearch,
  History,
  House,
  KeyRound,
  Mail,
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
import type { Place } from '@/components/ui/shell';

const under = (group: string, places: Place[]): Place[] =>
  places.map((place) => ({ ...place, group }));

/** The dashboard's navigation. What a role may not open is in components/ui/page-scopes.ts. */
export const PLACES: Place[] = [
  { name: 'Overview', href: '/dashboard', icon: <House />, exact: true },
  { name: 'Licenses', href: '/dashboard/licenses', icon: <KeyRound /> },
  { name: 'Customers', href: '/dashboard/customers', icon: <Users /> },
  { name: 'Approvals', href: '/dashboard/approvals', icon: <MonitorCheck /> },
  ...under('Selling', [
    { name: 'Products', href: '/dashboard/products', icon: <Package /> },
    { name: 'Policies', href: '/dashboard/policies', icon: <ScrollText /> },
    { name: 'Stripe', href: '/dashboard/stripe', icon: <CreditCard /> },
    { name: 'Customer portal', href: '/dashboard/customer-portal', icon: <Palette /> },
    { name: 'Mail', href: '/dashboard/mail', icon: <Mail /> },
  ]),
  ...under('Data', [
    { name: 'Reports', href: '/dashboard/reports', icon: <ChartColumn /> },
    { name: 'Import', href: '/dashboard/import', icon: <Upload /> },
    { name: 'Exports', href: '/dashboard/exports', icon: <Download /> },
  ]),
  ...under('Developers', [
    { name: 'API tokens', href: '/dashboard/api-tokens', icon: <SquareTerminal /> },
    { name: 'Webhooks', href: '/dashboard/webhooks', icon: <Webhook /> },
    { name: 'Signing keys', href: '/dashboard/signing-keys', icon: <Signature /> },
    { name: 'Inspect a file', href: '/dashboard/inspect', icon: <FileSearch /> },
    { name: 'API reference', href: '/api-reference', icon: <BookOpen /> },
  ]),
  ...under('Company', [
    { name: 'Team', href: '/dashboard/team', icon: <UserCog /> },
    { name: 'Audit log', href: '/dashboard/audit-log', icon: <History /> },
  ]),
];
