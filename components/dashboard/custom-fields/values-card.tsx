import type { ReactNode } from 'react';
import { loadAll } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { EditDialog } from '@/components/dashboard/common/record-dialogs';
import type { FieldDefinition, FieldValue } from '@/components/shared/records';
import { DateField, NumberField, SelectField, TextField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import * as operations from '@/lib/app/operations';

const BY_OWNER = {
  license: {
    list: operations.listLicenseCustomFieldValues,
    set: operations.upsertLicenseCustomFieldValue,
  },
  customer: {
    list: operations.listCustomerCustomFieldValues,
    set: operations.upsertCustomerCustomFieldValue,
  },
};

const YES_OR_NO = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];

type Row = FieldDefinition & { value?: FieldValue };

function ValueText({ value, is_required }: Row): ReactNode {
  if (!value)
    return is_required ? (
      <Badge tone="warn">Required</Badge>
    ) : (
      <span className="text-muted">—</span>
    );
  if (value.datetime_value) return <Time value={value.datetime_value} />;
  if (value.boolean_value !== undefined) return value.boolean_value ? 'Yes' : 'No';
  return value.string_value ?? value.enum_value ?? value.integer_value;
}

function ValueField({ name, value_type, enum_options, value }: Row): ReactNode {
  const field = {
    name: `${value_type}_value`,
    label: name,
    defaultValue: value?.[`${value_type}_value`]?.toString(),
  };
  switch (value_type) {
    case 'string':
      return <TextField {...field} />;
    case 'integer':
      return <NumberField {...field} />;
    case 'datetime':
      return <DateField {...field} />;
    case 'boolean':
      return <SelectField options={YES_OR_NO} {...field} />;
    case 'enum':
      return (
        <SelectField options={enum_options.map((value) => ({ value, label: value }))} {...field} />
      );
  }
}

interface Props {
  owner: keyof typeof BY_OWNER;
  id: string;
  /** The products whose fields apply. */
  productIds: string[];
}

/** A license's or a customer's custom fields. Without any defined, there is no card. */
export async function ValuesCard({ owner, id, productIds }: Props): Promise<ReactNode> {
  const { list, set } = BY_OWNER[owner];
  const [values, ...definitions] = await Promise.all([
    loadAll(list, { params: { id } }),
    ...productIds.map((id) =>
      loadAll(operations.listProductCustomFieldDefinitions, { params: { id } }),
    ),
  ]);
  const rows = definitions
    .flat()
    .filter(({ resource_type }) => resource_type === owner)
    .map((field): Row => ({
      ...field,
      value: values.find((value) => value.definition_id === field.id),
    }));
  if (rows.length === 0) return null;

  function actions(row: Row): ReactNode {
    const params = { id, field_id: row.id };
    return (
      <>
        {row.value && !row.is_required && (
          <FormDialog
            small
            destructive
            label="Clear"
            title={`Clear ${row.name}?`}
            submit="Clear value"
            done="Value cleared"
            action={perform(set, { params, body: { clear: true } })}
          />
        )}
        <EditDialog noun="value" action={perform(set, { params })}>
          <ValueField {...row} />
        </EditDialog>
      </>
    );
  }

  return (
    <Card flush title="Custom fields">
      <Table
        label="Custom fields"
        rows={rows}
        columns={[
          { header: 'Field', cell: ({ name }) => name },
          { header: 'Value', cell: (row) => <ValueText {...row} /> },
        ]}
        actions={actions}
      />
    </Card>
  );
}
