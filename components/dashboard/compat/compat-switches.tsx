import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import type { Product } from '@/components/shared/records';
import { Form } from '@/components/ui/form/form';
import { COMPAT_APIS } from '@/lib/licensing/catalog/compat-apis';
import { updateProduct } from '@/lib/app/operations';
import { COMPAT_WORDS } from './compat-words';

export function CompatSwitches({ id, dialects }: Product): ReactNode {
  return (
    <Form action={perform(updateProduct, { params: { id } })} submit="Save APIs" done="APIs saved">
      {/* Unticked boxes send nothing, so this says that the list is in the form. */}
      <input type="hidden" name="dialects" value="" />
      {COMPAT_APIS.map((compatApi) => (
        <div key={compatApi} className="flex gap-2.5">
          <input
            type="checkbox"
            id={compatApi}
            name="dialects"
            value={compatApi}
            defaultChecked={dialects.includes(compatApi)}
            aria-describedby={`${compatApi}-words`}
            className="mt-0.5 size-4 shrink-0"
          />
          <div className="flex flex-col gap-0.5">
            <label htmlFor={compatApi} className="font-medium">
              {compatApi}
            </label>
            <p id={`${compatApi}-words`} className="text-xs text-muted">
              {COMPAT_WORDS[compatApi].about} {COMPAT_WORDS[compatApi].lacks}
            </p>
          </div>
        </div>
      ))}
    </Form>
  );
}
