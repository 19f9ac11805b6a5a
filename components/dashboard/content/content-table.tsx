import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteDialog, EditDialog } from '@/components/dashboard/common/record-dialogs';
import type { Content, Feature } from '@/components/shared/records';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { formatSize, humanize } from '@/components/ui/format';
import { Named, Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { deleteContent, updateContent } from '@/lib/app/operations';
import { ContentFields } from './content-fields';
import { DownloadLink } from './download-link';
import { UploadDialog } from './upload-dialog';

function Actions({ content, features }: { content: Content; features: Feature[] }): ReactNode {
  const { id, name } = content;
  const url = `/api/dashboard/content/${id}`;
  return (
    <>
      <DownloadLink href={url} />
      <UploadDialog
        small
        label="New version"
        submit="Save version"
        title={`A new version of ${name}`}
        description="Apps get it the next time that they ask."
        done="Content updated"
        target={{ method: 'PUT', url }}
      />
      <EditDialog noun="content" action={perform(updateContent, { params: { id } })}>
        <ContentFields features={features} content={content} />
      </EditDialog>
      <DeleteDialog
        small
        noun="content"
        name={name}
        consequence="Apps keep the copies that they have."
        action={perform(deleteContent, { params: { id } })}
      />
    </>
  );
}

export function ContentTable(props: { items: Content[]; features: Feature[] }): ReactNode {
  const { items, features } = props;
  return (
    <Table
      label="Content"
      rows={items}
      columns={[
        {
          header: 'Name',
          cell: ({ name, path }) => (
            <Named name={name} detail={path !== name && <Code>{path}</Code>} />
          ),
        },
        {
          header: 'For',
          cell: ({ feature_id }) =>
            features.find(({ id }) => id === feature_id)?.name ?? 'Every license',
        },
        { header: 'Mode', secondary: true, cell: ({ mode }) => humanize(mode) },
        { header: 'Size', secondary: true, cell: ({ size }) => formatSize(size) },
        { header: 'Updated', secondary: true, cell: (item) => <Time value={item.updated_at} /> },
      ]}
      actions={(content) => <Actions content={content} features={features} />}
      empty={
        <EmptyState title="No content yet">
          Add something that your app cannot do without, such as presets, rules or a module.
        </EmptyState>
      }
    />
  );
}
