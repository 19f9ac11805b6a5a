import type { ReactNode } from 'react';
import {
  DefinitionFields,
  TYPE_NAMES,
} from '@/components/dashboard/custom-fields/definition-fields';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteDialog, EditDialog, NewDialog } from '@/components/dashboard/common/record-dialogs';
import type { FieldDefinition } from '@/components/shared/records';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { humanize } from '@/components/ui/format';
import { Detail, Named } from '@/components/ui/table';
import {
  createProductCustomFieldDefinition,
  deleteProductCustomFieldDefinition,
  listProductCustomFieldDefinitions,
  updateProductCustomFieldDefinition,
} from '@/lib/app/operations';

function DefinitionActions({ definition }: { definition: FieldDefinition }): ReactNode {
  const params = { id: definition.product_id, field_id: definition.id };
  return (
    <>
      <EditDialog noun="field" action={perform(updateProductCustomFieldDefinition, { params })}>
        <DefinitionFields definition={definition} />
      </EditDialog>
      <DeleteDialog
        small
        noun="field"
        name={definition.name}
        consequence="Only a field without values can be deleted."
        action={perform(deleteProductCustomFieldDefinition, { params })}
      />
    </>
  );
}

export default async function CustomFieldsPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  return (
    <Card
      flush
      title="Custom fields"
      description="Typed facts of your own about licenses and customers."
      actions={
        <NewDialog noun="field" action={perform(createProductCustomFieldDefinition, { params })}>
          <DefinitionFields />
        </NewDialog>
      }
    >
      <PagedTable
        label="Custom fields"
        listing={await loadListing(listProductCustomFieldDefinitions, props.searchParams, {
          params,
        })}
        columns={[
          {
            header: 'Name',
            cell: ({ name, is_required }) => (
              <Named
                name={
                  <>
                    {name} {is_required && <Badge>Required</Badge>}
                  </>
                }
              />
            ),
          },
          { header: 'Code', secondary: true, cell: ({ code }) => <Code>{code}</Code> },
          {
            header: 'Belongs to',
            secondary: true,
            cell: ({ resource_type }) => humanize(resource_type),
          },
          {
            header: 'Type',
            cell: ({ value_type, enum_options }) => (
              <div className="min-w-16 wrap-anywhere">
                {TYPE_NAMES[value_type]}
                <Detail>{enum_options.join(', ')}</Detail>
              </div>
            ),
          },
        ]}
        actions={(definition) => <DefinitionActions definition={definition} />}
        empty={
          <EmptyState title="No custom fields yet">
            Add one, then fill it in on a license’s or a customer’s page.
          </EmptyState>
        }
      />
    </Card>
  );
}
