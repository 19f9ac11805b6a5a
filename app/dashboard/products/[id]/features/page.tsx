import type { ReactNode } from 'react';
import { FeatureFields } from '@/components/dashboard/catalog/feature-fields';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteDialog, EditDialog, NewDialog } from '@/components/dashboard/common/record-dialogs';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import {
  createFeature,
  deleteFeature,
  listFeaturesByProduct,
  updateFeature,
} from '@/lib/app/operations';

export default async function FeaturesPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  return (
    <Card
      flush
      title="Features"
      description="The parts of your app that a policy or a single license can turn on and meter."
      actions={
        <NewDialog noun="feature" action={perform(createFeature, { params })}>
          <FeatureFields />
        </NewDialog>
      }
    >
      <PagedTable
        label="Features"
        listing={await loadListing(listFeaturesByProduct, props.searchParams, { params })}
        columns={[
          {
            header: 'Name',
            cell: ({ name, advanced }) => (
              <>
                <span className="font-medium">{name}</span> {advanced && <Badge>Advanced</Badge>}
              </>
            ),
          },
          { header: 'Code', cell: ({ code }) => <Code>{code}</Code> },
        ]}
        actions={(feature) => (
          <>
            <EditDialog
              noun="feature"
              action={perform(updateFeature, { params: { id: feature.id } })}
            >
              <FeatureFields feature={feature} />
            </EditDialog>
            <DeleteDialog
              small
              noun="feature"
              name={feature.name}
              consequence="Every policy and license loses it."
              action={perform(deleteFeature, { params: { id: feature.id } })}
            />
          </>
        )}
        empty={
          <EmptyState title="No features yet">
            Add one, then tick it in the policies that include it.
          </EmptyState>
        }
      />
    </Card>
  );
}
