import type { ReactNode } from 'react';
import { VersionFields } from '@/components/dashboard/catalog/version-fields';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteDialog, EditDialog, NewDialog } from '@/components/dashboard/common/record-dialogs';
import { ReleaseBadge } from '@/components/dashboard/releases/release-badge';
import { channelName } from '@/components/shared/release-words';
import { Card } from '@/components/ui/card';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { formatNumber } from '@/components/ui/format';
import { Pairs } from '@/components/ui/pairs';
import { RowLink } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import {
  createProductVersion,
  deleteProductVersion,
  listProductVersions,
  updateProductVersion,
} from '@/lib/app/operations';

export default async function VersionsPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  return (
    <Card
      flush
      title="Versions"
      description="A perpetual license covers the versions released before its maintenance ends. Open one to add its files."
      actions={
        <NewDialog noun="version" action={perform(createProductVersion, { params })}>
          <VersionFields productId={params.id} />
        </NewDialog>
      }
    >
      <PagedTable
        label="Versions"
        listing={await loadListing(listProductVersions, props.searchParams, { params })}
        columns={[
          {
            header: 'Version',
            cell: ({ id, version }) => (
              <RowLink href={`/dashboard/versions/${id}`}>
                <Code>{version}</Code>
              </RowLink>
            ),
          },
          { header: 'Status', cell: ({ status }) => <ReleaseBadge status={status} /> },
          { header: 'Channel', secondary: true, cell: ({ channel }) => channelName(channel) },
          {
            header: 'Released',
            secondary: true,
            cell: ({ status, released_at }) => (
              <Time exact value={status === 'draft' ? undefined : released_at} />
            ),
          },
          {
            header: 'Downloads',
            secondary: true,
            cell: ({ files }) =>
              formatNumber(files.reduce((sum, file) => sum + file.download_count, 0)),
          },
          { header: 'Metadata', secondary: true, cell: ({ metadata }) => <Pairs of={metadata} /> },
        ]}
        actions={(version) => (
          <>
            <EditDialog
              noun="version"
              action={perform(updateProductVersion, { params: { id: version.id } })}
            >
              <VersionFields productId={params.id} version={version} />
            </EditDialog>
            <DeleteDialog
              small
              noun="version"
              name={`version ${version.version}`}
              consequence="Its files go with it. Apps that report it then count as the nearest listed version below it."
              action={perform(deleteProductVersion, { params: { id: version.id } })}
            />
          </>
        )}
        empty={
          <EmptyState title="No versions yet">
            Add each release, and maintenance dates take effect.
          </EmptyState>
        }
      />
    </Card>
  );
}
