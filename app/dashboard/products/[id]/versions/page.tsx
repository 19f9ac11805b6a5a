import type { ReactNode } from 'react';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { NewDialog } from '@/components/dashboard/common/record-dialogs';
import { DateField, MetadataField, TextField } from '@/components/ui/form/fields';
import { MoreFields } from '@/components/ui/form/layout';
import { Card } from '@/components/ui/card';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { Pairs } from '@/components/ui/pairs';
import { Time } from '@/components/ui/time';
import { createProductVersion, listProductVersions } from '@/lib/app/operations';

export default async function VersionsPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  return (
    <Card
      flush
      title="Versions"
      description="A perpetual license covers the versions released before its maintenance ends."
      actions={
        <NewDialog noun="version" action={perform(createProductVersion, { params })}>
          <TextField name="version" label="Version" placeholder="2.1.0" />
          <DateField name="released_at" label="Released" hint="Empty means now." />
          <MoreFields>
            <MetadataField />
          </MoreFields>
        </NewDialog>
      }
    >
      <PagedTable
        label="Versions"
        listing={await loadListing(listProductVersions, props.searchParams, { params })}
        columns={[
          { header: 'Version', cell: ({ version }) => <Code>{version}</Code> },
          { header: 'Released', cell: ({ released_at }) => <Time exact value={released_at} /> },
          { header: 'Metadata', secondary: true, cell: ({ metadata }) => <Pairs of={metadata} /> },
        ]}
        empty={
          <EmptyState title="No versions yet">
            Add each release, and maintenance dates take effect.
          </EmptyState>
        }
      />
    </Card>
  );
}
