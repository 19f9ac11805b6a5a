import type { ReactNode } from 'react';
import type { Listing } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import type { SigningKey } from '@/components/shared/records';
import { Code } from '@/components/ui/code';
import { StatusBadge } from '@/components/ui/status-badge';
import { Named } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { CompromiseDialog } from './key-dialogs';

function KeyStatus({ status, compromised_at, exposed }: SigningKey): ReactNode {
  return <StatusBadge status={compromised_at ? 'compromised' : exposed ? 'not_secret' : status} />;
}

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
              <div className="mb-1 md:hidden">
                <KeyStatus {...key} />
              </div>
              <Named name={<Code>{key.public_key}</Code>} detail={`kid ${key.kid}`} />
            </>
          ),
        },
        { header: 'Status', secondary: true, cell: (key) => <KeyStatus {...key} /> },
        { header: 'Created', secondary: true, cell: (key) => <Time value={key.created_at} /> },
      ]}
      actions={(key) => !key.compromised_at && <CompromiseDialog {...key} />}
    />
  );
}
