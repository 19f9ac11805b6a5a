import type { ReactNode } from 'react';
import type { License } from '@/components/shared/records';
import { licenseName, seatsUsed } from '@/components/shared/license-words';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { StatusBadge } from '@/components/ui/status-badge';
import { Named, RowLink, Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import type { Page } from '@/lib/api/list-operation';
import { portalPath, type Brand } from '@/lib/vendor/branding/brand';
import { PageLinks } from './page-links';
import { licensePath } from './visitor';

interface Props {
  brand: Brand;
  licenses: Page<License>;
  isFirstPage: boolean;
}

export function LicenseList({ brand, licenses, isFirstPage }: Props): ReactNode {
  const nameOf = (license: License): ReactNode => (
    <Named
      name={
        <RowLink href={licensePath(brand, license.id)}>
          {license.product_name} {license.policy_name}
        </RowLink>
      }
      detail={licenseName(license)}
    />
  );
  return (
    <Card flush>
      <Table
        label="Licenses"
        rows={licenses.items}
        columns={[
          { header: 'License', cell: nameOf },
          { header: 'Status', cell: (license) => <StatusBadge status={license.detailed_status} /> },
          { header: 'Seats in use', cell: seatsUsed, secondary: true },
          {
            header: 'Expires',
            cell: ({ expires_at }) => <Time exact value={expires_at} fallback="Never" />,
          },
        ]}
        empty={
          <EmptyState title="No licenses">
            If you bought one with another address, sign out and use that one.
          </EmptyState>
        }
      />
      <PageLinks path={portalPath(brand)} page={licenses} isFirstPage={isFirstPage} />
    </Card>
  );
}
