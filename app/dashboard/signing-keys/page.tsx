import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { ExposedKeysNotice } from '@/components/dashboard/signing/exposed-keys-notice';
import { ImportKeyDialog, RotateKeyDialog } from '@/components/dashboard/signing/key-dialogs';
import { SigningKeyTable } from '@/components/dashboard/signing/signing-key-table';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { listSigningKeys } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Signing keys' };

export default async function SigningKeysPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  return (
    <>
      <PageHeader
        title="Signing keys"
        description="The active key signs every answer and license file. Each key vouches for the next, so apps follow a rotation without a new release."
        actions={
          <>
            <ImportKeyDialog />
            <RotateKeyDialog />
          </>
        }
      />
      <ExposedKeysNotice />
      <Card flush>
        <SigningKeyTable listing={await loadListing(listSigningKeys, searchParams)} />
      </Card>
    </>
  );
}
