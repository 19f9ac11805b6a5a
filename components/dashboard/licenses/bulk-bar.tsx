'use client';

import { useState, type ReactNode } from 'react';
import { useSelection } from '@/components/dashboard/common/selection';
import { ExportButton } from '@/components/dashboard/exports/export-button';
import { NumberField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import type { FormAction } from '@/components/ui/form/outcome';
import { Button } from '@/components/ui/button';
import { countOf } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import { toast } from '@/components/ui/toast';
import { renewLicenses, suspendLicenses, type BulkOutcome, type Skipped } from './change-licenses';

function SkippedNotice({ skipped }: { skipped: Skipped[] }): ReactNode {
  return (
    <Notice tone="warn" role="alert">
      <p className="font-medium">{countOf(skipped.length, 'license')} left unchanged</p>
      <ul>
        {skipped.map(({ id, name, reason }) => (
          <li key={id}>
            {name}: {reason}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

/**
 * What can be done to the ticked licenses. It floats below the list, but comes before it for the
 * keyboard, which would otherwise have to pass every row.
 */
export function BulkBar(): ReactNode {
  const { selected, select } = useSelection();
  const [skipped, setSkipped] = useState<Skipped[]>([]);
  const licenses = countOf(selected.length, 'license');

  // Those that were changed lose their tick, so that trying again cannot renew one twice.
  const inBulk = (
    done: string,
    change: (ids: string[], data: FormData) => Promise<BulkOutcome>,
  ): FormAction => ({
    scope: 'license:write',
    async run(data: FormData) {
      const outcome = await change(selected, data);
      if (!outcome.skipped) return outcome;
      toast(`${countOf(selected.length - outcome.skipped.length, 'license')} ${done}`);
      setSkipped(outcome.skipped);
      select(outcome.skipped.map(({ id }) => id));
      return {};
    },
  });

  if (selected.length === 0) return null;
  const unchanged = skipped.filter(({ id }) => selected.includes(id));
  return (
    <section
      aria-label="Selected licenses"
      className="sticky bottom-20 order-last z-20 mx-auto flex max-w-full flex-col gap-2 rounded-xl border border-line-strong bg-surface p-2 shadow-lg"
    >
      {unchanged.length > 0 && (
        <div
          role="group"
          aria-label="Left unchanged"
          tabIndex={0}
          className="max-h-40 overflow-y-auto"
        >
          <SkippedNotice skipped={unchanged} />
        </div>
      )}
      <div className="flex flex-wrap items-center justify-center gap-2">
        <p role="status" className="px-2 font-medium">
          {selected.length} selected
        </p>
        <FormDialog
          label="Renew"
          title={`Renew ${licenses}`}
          submit={`Renew ${licenses}`}
          action={inBulk('renewed', renewLicenses)}
        >
          <NumberField
            name="extend_by_days"
            label="Extend by days"
            hint="From each one’s expiry, or from now if that has passed."
          />
        </FormDialog>
        <FormDialog
          destructive
          label="Suspend"
          title={`Suspend ${licenses}?`}
          description="Their apps are refused from the next check until you reinstate them."
          submit={`Suspend ${licenses}`}
          action={inBulk('suspended', suspendLicenses)}
        />
        <ExportButton kind="licenses" label="Export selected" filters={{ ids: selected }} />
        <Button variant="ghost" onClick={() => select([])}>
          Clear
        </Button>
      </div>
    </section>
  );
}
