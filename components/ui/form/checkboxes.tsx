'use client';

import type { ReactNode } from 'react';
import { useField, type FieldProps } from './field';
import type { Option } from './fields';

// An unticked box sends nothing, so a hidden input before it says that the field is in the form.

export function CheckboxField(props: FieldProps & { defaultChecked?: boolean }): ReactNode {
  const { name, label, defaultChecked } = props;
  const { control, notes } = useField(props);
  return (
    <div className="flex gap-2.5">
      <input type="hidden" name={name} value="false" />
      <input
        type="checkbox"
        name={name}
        value="true"
        defaultChecked={defaultChecked}
        className="mt-0.5 size-4 shrink-0"
        {...control}
      />
      <div className="flex flex-col gap-0.5">
        <label htmlFor={control.id} className="font-medium">
          {label}
        </label>
        {notes}
      </div>
    </div>
  );
}

type GroupProps = FieldProps & { options: readonly Option[]; chosen?: readonly string[] };

export function CheckboxGroup(props: GroupProps): ReactNode {
  const { name, label, options, chosen = [] } = props;
  const { control, notes } = useField(props);
  return (
    <fieldset
      aria-describedby={control['aria-describedby']}
      className="flex min-w-0 flex-col gap-1.5"
    >
      <legend className="mb-1.5 font-medium">{label}</legend>
      <input type="hidden" name={name} value="" />
      <div className="grid gap-x-4 sm:grid-cols-2">
        {options.map((option) => (
          <label key={option.value} className="flex items-center gap-2.5 py-1 wrap-anywhere">
            <input
              type="checkbox"
              name={name}
              value={option.value}
              defaultChecked={chosen.includes(option.value)}
              aria-invalid={control['aria-invalid']}
              className="size-4 shrink-0"
            />
            {option.label}
          </label>
        ))}
      </div>
      {notes}
    </fieldset>
  );
}
