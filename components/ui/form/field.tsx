'use client';

import { use, useId, type ReactNode } from 'react';
import { FieldErrors } from './form';
import { messagesFor } from './outcome';

export interface FieldProps {
  /** The field's name in the operation's body. */
  name: string;
  label: string;
  hint?: ReactNode;
}

interface Wiring {
  /** Spread on the control, to tie it to its label, hint and error. */
  control: { id: string; 'aria-invalid': boolean; 'aria-describedby': string };
  /** The error and the hint, to place under the control. */
  notes: ReactNode;
}

export function useField({ name, hint }: Omit<FieldProps, 'label'>): Wiring {
  const id = useId();
  const errors = messagesFor(name, use(FieldErrors));
  return {
    control: { id, 'aria-invalid': errors.length > 0, 'aria-describedby': `${id}-notes` },
    notes: (
      <div id={`${id}-notes`} className="flex flex-col gap-1 text-xs wrap-anywhere empty:hidden">
        {errors.map((message) => (
          <p key={message} className="font-medium text-bad first-letter:uppercase">
            {message}
          </p>
        ))}
        {hint && <p className="text-muted">{hint}</p>}
      </div>
    ),
  };
}

type Props = FieldProps & { children: (control: Wiring['control']) => ReactNode };

/** A label, a control, and what there is to say about it. */
export function Field({ label, children, ...field }: Props): ReactNode {
  const { control, notes } = useField(field);
  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <label htmlFor={control.id} className="font-medium wrap-anywhere">
        {label}
      </label>
      {children(control)}
      {notes}
    </div>
  );
}
