import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteDialog } from '@/components/dashboard/common/record-dialogs';
import { DownloadLink } from '@/components/dashboard/content/download-link';
import type { Version } from '@/components/shared/records';
import { systemOf } from '@/components/shared/release-words';
import { Id } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { formatNumber, formatSize } from '@/components/ui/format';
import { Named, Table } from '@/components/ui/table';
import { deleteReleaseFile } from '@/lib/app/operations';

export function FileTable({ release: { files, status } }: { release: Version }): ReactNode {
  return (
    <Table
      label="Files"
      rows={files}
      columns={[
        {
          header: 'File',
          cell: (file) => (
            <Named
              name={file.name}
              detail={file.package ? `${file.ecosystem}: ${file.package}` : systemOf(file)}
            />
          ),
        },
        {
          header: 'Size',
          cell: ({ size }) => <span className="whitespace-nowrap">{formatSize(size)}</span>,
        },
        {
          header: 'SHA-256',
          secondary: true,
          cell: ({ sha256 }) => (
            <span className="break-all">
              <Id>{sha256}</Id>
            </span>
          ),
        },
        {
          header: 'Downloads',
          secondary: true,
          cell: ({ download_count }) => formatNumber(download_count),
        },
      ]}
      actions={({ id, name }) => (
        <>
          <DownloadLink href={`/api/dashboard/files/${id}`} />
          {status === 'draft' && (
            <DeleteDialog
              small
              noun="file"
              name={name}
              consequence="No customer has had it yet."
              action={perform(deleteReleaseFile, { params: { id } })}
            />
          )}
        </>
      )}
      empty={
        <EmptyState title="No files yet">
          Without files, a version only dates your app&apos;s builds.
        </EmptyState>
      }
    />
  );
}
