import type { ReactNode } from 'react';
import { optionsOf } from '@/components/dashboard/common/options';
import { SelectField, type Option } from '@/components/ui/form/fields';
import { FIELDS } from '@/lib/data/imports/fields';
import { FindingList } from './finding-list';
import { StepForm } from './step-form';
import type { StepProps } from './use-import';

const DATE_ORDERS = [
  { value: 'day_first', label: 'Day first: 01/02 is 1 February' },
  { value: 'month_first', label: 'Month first: 01/02 is January 2' },
];

export function ColumnsStep({ wizard, policies }: StepProps & { policies: Option[] }): ReactNode {
  const { choices, result } = wizard;
  const columns = result?.reading?.columns ?? [];
  const questions = result?.errors.filter(({ option }) => option) ?? [];
  const asks = (name: string): boolean => questions.some(({ option }) => option === name);

  function check(data: FormData): void {
    const { field, ...answers } = Object.fromEntries(data) as Record<string, string>;
    // The last comma keeps a choice of no column at all from reading as no choice.
    wizard.check({ ...answers, columns: `${data.getAll('field').join().replace(/,+$/, '')},` });
  }

  return (
    <StepForm wizard={wizard} submit="Preview" onSubmit={check} back="Upload">
      <p className="text-muted">Say what each column of the file holds. Only the key is needed.</p>
      <div className="grid gap-4 sm:grid-cols-2 xl:grid-cols-3">
        {columns.map(({ name, field, example }, index) => (
          <SelectField
            key={index}
            name="field"
            label={name}
            hint={example ? `For example: ${example}` : 'Empty in the first rows'}
            blank="Do not import"
            options={optionsOf(FIELDS)}
            defaultValue={field}
          />
        ))}
      </div>
      <FindingList tone="warn" findings={questions} />
      {(asks('date_order') || choices.date_order) && (
        <SelectField
          required
          name="date_order"
          label="Order of dates"
          blank="Choose one"
          options={DATE_ORDERS}
          defaultValue={choices.date_order}
        />
      )}
      {asks('policy_id') && (
        <SelectField name="policy_id" label="Policy" blank="Choose one" options={policies} />
      )}
    </StepForm>
  );
}
