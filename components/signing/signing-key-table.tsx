import type { ReactNode } from 'react';
import type { Listing } from '@/components/dashboard/load';
import { PagedTable } from '@/components/dashboard/paged-table';
import type { SigningKey } from '@/components/dashboard/records';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { CompromiseDialog } from './key-dialogs';

export function SigningKeyTable({ listing }: { listing: Listing<SigningKey> }): ReactNode {
  return (
    <PagedTable
      label="Signing keys"
      listing={listing}
      columns={[
        {
          header: 'Public key',
          cell: (key) => (
            <>
              <span className="font-mono break-all">{key.public_key}</span>
              <Detail>kid {key.kid}</Detail>
            </>
          ),
        },
        {
          header: 'Status',
          cell: (key) => <StatusBadge status={key.compromised_at ? 'compromised' : key.status} />,
        },
        { header: 'Created', secondary: true, cell: (key) => <Time value={key.created_at} /> },
      ]}
      actions={(key) => !key.compromised_at && <CompromiseDialog {...key} />}
      empty={null}
    />
  );
}
