import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import type { Product } from '@/components/shared/records';
import { Form } from '@/components/ui/form/form';
import { DIALECTS } from '@/lib/licensing/catalog/compat-apis';
import { updateProduct } from '@/lib/app/operations';
import { DIALECT_WORDS } from './compat-words';

export function DialectSwitches({ id, dialects }: Product): ReactNode {
  return (
    <Form
      action={perform(updateProduct, { params: { id } })}
      submit="Save dialects"
      done="Dialects saved"
    >
      {/* Unticked boxes send nothing, so this says that the list is in the form. */}
      <input type="hidden" name="dialects" value="" />
      {DIALECTS.map((dialect) => (
        <div key={dialect} className="flex gap-2.5">
          <input
            type="checkbox"
            id={dialect}
            name="dialects"
            value={dialect}
            defaultChecked={dialects.includes(dialect)}
            aria-describedby={`${dialect}-words`}
            className="mt-0.5 size-4 shrink-0"
          />
          <div className="flex flex-col gap-0.5">
            <label htmlFor={dialect} className="font-medium">
              {dialect}
            </label>
            <p id={`${dialect}-words`} className="text-xs text-muted">
              {DIALECT_WORDS[dialect].about} {DIALECT_WORDS[dialect].lacks}
            </p>
          </div>
        </div>
      ))}
    </Form>
  );
}
