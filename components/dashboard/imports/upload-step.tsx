import type { ReactNode } from 'react';
import { Field } from '@/components/ui/form/field';
import { SelectField, TextField, type Option } from '@/components/ui/form/fields';
import { FileInput } from '@/components/ui/form/file-input';
import { FieldRow, MoreFields } from '@/components/ui/form/layout';
import { formatNumber } from '@/components/ui/format';
import { IMPORT_LIMITS, MIB } from '@/lib/data/imports/limits';
import { EncodingField } from './encoding-field';
import { FindingList } from './finding-list';
import { StepForm } from './step-form';
import type { Choices, StepProps } from './use-import';

const HINT = `CSV or xlsx with a row of column names, up to ${formatNumber(IMPORT_LIMITS.licenses)} licenses and ${IMPORT_LIMITS.fileBytes / MIB} MiB.`;

export function UploadStep({ wizard, policies }: StepProps & { policies: Option[] }): ReactNode {
  const { choices, result } = wizard;
  const askedForEncoding = result?.errors.some(({ option }) => option === 'encoding');
  const encoding = <EncodingField chosen={choices.encoding} />;

  function upload(data: FormData): void {
    const { file, ...chosen } = Object.fromEntries(data);
    wizard.upload(file as File, chosen as Choices);
  }

  return (
    <StepForm wizard={wizard} submit="Continue" onSubmit={upload}>
      <Field name="file" label="File" hint={HINT}>
        {(control) => <FileInput {...control} required name="file" accept=".csv,.tsv,.txt,.xlsx" />}
      </Field>
      <SelectField
        name="policy_id"
        label="Policy"
        hint="For rows that name no product and policy of yours."
        blank="As the file says"
        options={policies}
        defaultValue={choices.policy_id ?? (policies.length === 1 ? policies[0]?.value : '')}
      />
      {askedForEncoding && encoding}
      <MoreFields>
        <FieldRow>
          <TextField
            name="sheet"
            label="Sheet"
            hint="By default, the first with a column of keys."
            defaultValue={choices.sheet}
          />
          {!askedForEncoding && encoding}
        </FieldRow>
      </MoreFields>
      <FindingList tone="bad" findings={result?.errors} />
    </StepForm>
  );
}
