'use client';

import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { runOperation } from '@/components/dashboard/common/run-operation';
import { useSelection } from '@/components/dashboard/common/selection';
import { ExportButton } from '@/components/dashboard/exports/export-button';
import { Button } from '@/components/ui/button';
import { NumberField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { FormDialog } from '@/components/ui/form/form-dialog';
import type { FormAction, Outcome } from '@/components/ui/form/outcome';
import { countOf, formatNumber } from '@/components/ui/format';
import { resultPath } from './bulk-words';
import { countMatching } from './count-matching';

interface Props {
  /** The list's, without its order and page. */
  filters: Record<string, string>;
  hasOtherPages: boolean;
}

/**
 * What can be done to the ticked licenses. It floats below the list, but comes before it for the
 * keyboard, which would otherwise have to pass every row.
 */
export function BulkBar({ filters, hasOtherPages }: Props): ReactNode {
  const { selected, select } = useSelection();
  const ids = Array.isArray(selected) ? selected : undefined;
  const count = Array.isArray(selected) ? selected.length : selected.count;
  if (count === 0) return null;

  const licenses = countOf(count, 'license');
  const chosen = ids ? { license_ids: ids } : { filters, expected_count: count };
  const inBulk = (action: string): FormAction => ({
    scope: 'license:write',
    run: runOperation.bind(null, 'createBulkChange', {
      body: { action, ...chosen },
      redirectTo: resultPath('{id}'),
    }),
  });

  async function selectMatching(data: FormData): Promise<Outcome> {
    const { count, ...outcome } = await countMatching(filters, data);
    if (count !== undefined) select({ count });
    return outcome;
  }

  return (
    <section
      aria-label="Selected licenses"
      className="sticky bottom-2 order-last z-20 mx-auto flex max-w-full flex-wrap items-center justify-center gap-x-3 gap-y-1 rounded-xl border border-line-strong bg-surface p-1.5 shadow-lg sm:bottom-20"
    >
      <div className="flex items-center gap-1">
        <p role="status" className="px-1.5 font-medium whitespace-nowrap">
          {!ids && 'All '}
          {formatNumber(count)} selected
        </p>
        {ids && hasOtherPages && (
          <Form small variant="ghost" submit="Select all that match" action={selectMatching} />
        )}
        <Button small variant="ghost" aria-label="Clear the selection" onClick={() => select([])}>
          <X />
        </Button>
      </div>
      <div className="flex flex-wrap justify-center gap-1">
        <FormDialog
          small
          label="Renew"
          title={`Renew ${licenses}`}
          submit={`Renew ${licenses}`}
          action={inBulk('renew')}
        >
          <NumberField
            name="extend_by_days"
            label="Extend by days"
            hint="From each one’s expiry, or from now if that has passed. One that never expires stays so."
          />
        </FormDialog>
        <FormDialog
          small
          destructive
          label="Suspend"
          title={`Suspend ${licenses}?`}
          description="Their apps are refused from the next check until you reinstate them."
          submit={`Suspend ${licenses}`}
          action={inBulk('suspend')}
        />
        <FormDialog
          small
          label="Reinstate"
          title={`Reinstate ${licenses}?`}
          description="This ends suspensions by staff. Those by Stripe or a wallet stay."
          submit={`Reinstate ${licenses}`}
          action={inBulk('reinstate')}
        />
        <ExportButton small kind="licenses" label="Export" filters={ids ? { ids } : filters} />
      </div>
    </section>
  );
}
