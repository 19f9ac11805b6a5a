import type { ReactNode } from 'react';
import { optionsOf } from '@/components/dashboard/common/options';
import type { FieldDefinition } from '@/components/shared/records';
import { CheckboxField } from '@/components/ui/form/checkboxes';
import { ListField, MetadataField, SelectField, TextField } from '@/components/ui/form/fields';
import { FieldRow, MoreFields } from '@/components/ui/form/layout';
import { FieldResource, type FieldType } from '@/lib/platform/generated/enums';

export const TYPE_NAMES: Record<FieldType, string> = {
  string: 'Text',
  integer: 'Whole number',
  boolean: 'Yes or no',
  datetime: 'Date',
  enum: 'Choice',
};

export function DefinitionFields({ definition }: { definition?: FieldDefinition }): ReactNode {
  const types = Object.entries(TYPE_NAMES).map(([value, label]) => ({ value, label }));
  return (
    <>
      <FieldRow>
        <TextField name="name" label="Name" placeholder="Region" defaultValue={definition?.name} />
        <TextField name="code" label="Code" defaultValue={definition?.code} />
      </FieldRow>
      {!definition && (
        <FieldRow>
          <SelectField
            name="resource_type"
            label="Belongs to"
            options={optionsOf(Object.values(FieldResource))}
          />
          <SelectField name="value_type" label="Type" options={types} />
        </FieldRow>
      )}
      {(!definition || definition.value_type === 'enum') && (
        <ListField
          name="enum_options"
          label="Choices"
          hint="For a choice: one a line."
          items={definition?.enum_options}
        />
      )}
      <CheckboxField name="is_required" label="Required" defaultChecked={definition?.is_required} />
      <MoreFields>
        <MetadataField metadata={definition?.metadata} />
      </MoreFields>
    </>
  );
}
