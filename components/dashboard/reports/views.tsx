import type { ReactNode } from 'react';
import { loadListing, type Listing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { actorName } from '@/components/dashboard/events/actors';
import { EmptyState } from '@/components/ui/empty-state';
import { humanize } from '@/components/ui/format';
import { Named, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import type { ExportKind } from '@/lib/data/exports/kinds';
import * as reports from '@/lib/data/reports/operations';
import {
  consumed,
  customer,
  feature,
  figure,
  license,
  product,
  secondary,
  status,
  when,
} from './columns';

type Asked = Listing<unknown>['asked'];

interface Look<Row> {
  title: string;
  /** What makes rows appear. */
  empty: string;
  columns(asked: Asked): Column<Row>[];
}

export interface ReportView {
  title: string;
  summary: string;
  show(searchParams: ScreenProps['searchParams']): Promise<{ asked: Asked; table: ReactNode }>;
}

function view<Row extends object>(
  report: reports.ReportOperation<Row>,
  { title, empty, columns }: Look<NoInfer<Row>>,
): ReportView {
  return {
    title,
    summary: `${report.summary}.`,
    async show(searchParams) {
      const listing = await loadListing(report, searchParams);
      const table = (
        <PagedTable
          label={title}
          listing={listing}
          columns={columns(listing.asked)}
          empty={<EmptyState title="Nothing to report yet">{empty}</EmptyState>}
        />
      );
      return { asked: listing.asked, table };
    },
  };
}

const NO_USAGE = 'Usage appears once an app reports the use of a metered feature.';

export const REPORT_VIEWS = {
  'usage-summary': view(reports.getUsageSummary, {
    title: 'Usage',
    empty: NO_USAGE,
    columns: ({ bucket, group_by = 'feature' }) => [
      {
        header: bucket === '1h' ? 'Hour' : 'Day',
        cell: (row) => <Time exact={bucket === '1h'} value={row.bucket_start} />,
      },
      ...Object.entries({ feature, product, customer, license })
        .filter(([group]) => group_by.includes(group))
        .map(([, column]) => column),
      figure('Consumed', 'consumed'),
      secondary(figure('Uses', 'event_count')),
      secondary(figure('Adjusted', 'adjusted')),
      secondary(figure('Credits', 'credits')),
    ],
  }),
  'usage-ledger': view(reports.listUsageLedger, {
    title: 'Ledger',
    empty: NO_USAGE,
    columns: () => [
      when,
      secondary(license),
      secondary(customer),
      feature,
      { header: 'Kind', cell: (row) => humanize(row.kind), secondary: true },
      figure('Amount', 'amount'),
      secondary(figure('Credits', 'credits')),
    ],
  }),
  'license-audit': view(reports.getLicenseAudit, {
    title: 'License audit',
    empty: 'Issue or import a license, and it is listed here.',
    columns: () => [
      { ...license, cell: (row) => license.cell({ ...row, license_id: row.id }) },
      customer,
      secondary(product),
      { ...status, cell: (row) => status.cell({ status: row.detailed_status }) },
      {
        header: 'Seats',
        cell: (row) => `${row.active_device_count} of ${row.seat_limit || '∞'}`,
        secondary: true,
      },
      secondary(figure('Activations', 'activations')),
      secondary(figure('Staff changes', 'staff_changes')),
      secondary(consumed),
    ],
  }),
  'customer-summary': view(reports.getCustomerSummary, {
    title: 'Customers',
    empty: 'Add a customer, and they are listed here.',
    columns: () => [
      { ...customer, cell: (row) => customer.cell({ ...row, customer_id: row.id }) },
      figure('Licenses', 'license_count'),
      figure('Active', 'active_license_count'),
      secondary(figure('Seats in use', 'active_device_count')),
      {
        header: 'Next expiry',
        cell: (row) => <Time value={row.next_expiry_at} />,
        secondary: true,
      },
      secondary(consumed),
    ],
  }),
  'subscription-settlement': view(reports.getSubscriptionSettlement, {
    title: 'Settlement',
    empty: 'Record a subscription under its product, and it is listed here.',
    columns: () => [
      {
        header: 'Subscription',
        cell: (row) => <Named name={row.external_id} detail={row.external_system} />,
      },
      secondary(customer),
      status,
      {
        header: 'Period ends',
        cell: (row) => <Time value={row.current_period_end} />,
        secondary: true,
      },
      secondary(figure('Licenses', 'license_count')),
      secondary(figure('Paid orders', 'paid_order_count')),
      secondary(figure('Refunds', 'refunded_order_count')),
      consumed,
    ],
  }),
  activities: view(reports.listActivities, {
    title: 'Activity',
    empty: 'What happens to licenses, devices, customers and sales is listed here.',
    columns: () => [
      when,
      { header: 'What', cell: (row) => humanize(row.event_type) },
      secondary(license),
      secondary(customer),
      { header: 'By', cell: actorName, secondary: true },
    ],
  }),
} satisfies Partial<Record<ExportKind, ReportView>>;

export type ReportKind = keyof typeof REPORT_VIEWS;

export const isReportKind = (name: string): name is ReportKind => Object.hasOwn(REPORT_VIEWS, name);
