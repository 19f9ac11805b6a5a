'use client';

import type { ComponentProps, ReactNode } from 'react';
import { Field, type FieldProps } from './field';

type Control<Tag extends 'input' | 'textarea' | 'select'> = FieldProps &
  Omit<ComponentProps<Tag>, 'className'>;

export interface Option {
  value: string;
  label: string;
}

export function TextField({ label, hint, ...input }: Control<'input'>): ReactNode {
  return (
    <Field name={input.name} label={label} hint={hint}>
      {(control) => <input autoComplete="off" className="control" {...control} {...input} />}
    </Field>
  );
}

/** Not `type="number"`, which sends nothing for a typo and so would quietly clear a limit. */
export function NumberField(props: Control<'input'>): ReactNode {
  return <TextField inputMode="numeric" {...props} />;
}

export function TextArea({ label, hint, ...area }: Control<'textarea'>): ReactNode {
  return (
    <Field name={area.name} label={label} hint={hint}>
      {(control) => (
        <textarea
          spellCheck={false}
          className="control field-sizing-content max-h-80 min-h-16 font-mono"
          {...control}
          {...area}
        />
      )}
    </Field>
  );
}

/** A list, one item a line. */
export function ListField(
  props: FieldProps & { items?: string[]; placeholder?: string },
): ReactNode {
  const { items = [], ...field } = props;
  return <TextArea defaultValue={items.join('\n')} {...field} />;
}

export function MetadataField({ metadata = {} }: { metadata?: object }): ReactNode {
  return (
    <TextArea
      name="metadata"
      label="Metadata"
      hint="Your own data, as a JSON object."
      placeholder='{ "crm_id": "4711" }'
      defaultValue={Object.keys(metadata).length > 0 ? JSON.stringify(metadata, null, 2) : ''}
    />
  );
}

export type SelectProps = Control<'select'> & {
  options: readonly Option[];
  /** The text of the choice of nothing, where that is allowed. */
  blank?: string;
};

export function SelectField({ label, hint, options, blank, ...select }: SelectProps): ReactNode {
  return (
    <Field name={select.name} label={label} hint={hint}>
      {(control) => (
        <select className="control" {...control} {...select}>
          {blank && <option value="">{blank}</option>}
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A day in UTC, given as a time. */
export function DateField(props: FieldProps & { defaultValue?: string }): ReactNode {
  return (
    <TextField
      type="date"
      max="9999-12-31"
      {...props}
      hint={<>In UTC. {props.hint}</>}
      defaultValue={props.defaultValue?.slice(0, 10)}
    />
  );
}
