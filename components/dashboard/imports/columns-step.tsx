import type { ReactNode } from 'react';
import { optionsOf } from '@/components/dashboard/common/options';
import { SelectField, TextField, type Option } from '@/components/ui/form/fields';
import { MoreFields } from '@/components/ui/form/layout';
import { formatValue, UNDECIDED } from '@/lib/data/imports/columns/mappings';
import { FIELDS } from '@/lib/data/imports/fields';
import type { ImportResult } from '@/lib/data/imports/result';
import { FindingList } from './finding-list';
import { PresetField } from './preset-field';
import { StepForm } from './step-form';
import type { StepProps } from './use-import';

const DATE_ORDERS = [
  { value: 'day_first', label: 'Day first: 01/02 is 1 February' },
  { value: 'month_first', label: 'Month first: 01/02 is January 2' },
];

const IGNORE = 'ignore';

type Column = NonNullable<ImportResult['reading']>['columns'][number];

/** A column that nobody has said anything about stays open to a question. */
const unreadAs = ({ field, doubt, ignored }: Column): string =>
  field || doubt || ignored ? IGNORE : UNDECIDED;

const MEANINGS: Record<string, string> = {
  skip: 'Leave these rows out',
  keep: 'It is a license key',
  never: 'Never expires',
  '1970-01-02': 'Has expired',
};

export function ColumnsStep({ wizard, policies }: StepProps & { policies: Option[] }): ReactNode {
  const { choices, result } = wizard;
  const { columns = [], preset } = result?.reading ?? {};
  const questions = result?.errors.filter(({ option }) => option) ?? [];
  const aboutValues = questions.filter(({ choices }) => choices);
  const asks = (name: string): boolean => questions.some(({ option }) => option === name);

  function check(data: FormData): void {
    const { field, meaning, values, ...answers } = Object.fromEntries(data) as Record<
      string,
      string
    >;
    const fields = data.getAll('field').map((chosen) => (chosen === IGNORE ? '' : chosen));
    const meanings = data.getAll('meaning').flatMap((given, index) => {
      const { column = '', value = '' } = aboutValues[index] ?? {};
      return given ? formatValue({ column, value, meaning: String(given) }) : [];
    });
    wizard.check({
      ...answers,
      // The last comma keeps a choice of no column at all from reading as no choice.
      columns: `${fields.join().replace(/,+$/, '')},`,
      values: [values, ...meanings].filter(Boolean).join(),
    });
  }

  return (
    <StepForm wizard={wizard} submit="Preview" onSubmit={check} back="Upload">
      <PresetField wizard={wizard} />
      <p className="text-muted">Say what each column of the file holds. Only the key is needed.</p>
      <div className="grid gap-4 sm:grid-cols-2 xl:grid-cols-3">
        {columns.map((column, index) => (
          <SelectField
            key={`${preset} ${index} ${unreadAs(column)} ${column.doubt}`}
            name="field"
            label={column.name}
            hint={column.example ? `For example: ${column.example}` : 'Empty in the first rows'}
            required
            blank={column.doubt && 'Choose one'}
            options={[{ value: unreadAs(column), label: 'Do not import' }, ...optionsOf(FIELDS)]}
            defaultValue={column.doubt ? '' : (column.field ?? unreadAs(column))}
          />
        ))}
      </div>
      <FindingList tone="warn" findings={questions.filter(({ choices }) => !choices)} />
      {aboutValues.map(({ column, value, message, choices = [] }) => (
        <SelectField
          key={`${column} ${value}`}
          name="meaning"
          label={`${column}: ${value}`}
          hint={message}
          blank="Choose one"
          options={optionsOf(choices).map((option) => ({
            ...option,
            label: MEANINGS[option.value] ?? option.label,
          }))}
        />
      ))}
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
      <MoreFields>
        <TextField
          key={choices.values}
          name="values"
          label="Meanings of values"
          hint="Your answers so far, and any of your own, such as Status:disabled=revoked."
          defaultValue={choices.values}
        />
      </MoreFields>
    </StepForm>
  );
}
