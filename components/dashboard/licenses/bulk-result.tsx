import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import type { BulkChange } from '@/components/shared/records';
import { Card } from '@/components/ui/card';
import { Form } from '@/components/ui/form/form';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { countOf, formatNumber } from '@/components/ui/format';
import { KeepFresh } from '@/components/ui/keep-fresh';
import { Link } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import { stopBulkChange, undoBulkChange } from '@/lib/app/operations';
import { resultOf, resultPath } from './bulk-words';

const UNDOING = {
  renew: 'Each gets its earlier expiry back, unless that has been changed since.',
  suspend: 'Each is reinstated.',
  reinstate: 'Each is suspended again.',
};

function BulkActions({ change }: { change: BulkChange }): ReactNode {
  const { id, action, changed, finished_at } = change;
  const params = { id };
  if (!finished_at)
    return (
      <Form small variant="secondary" submit="Stop" action={perform(stopBulkChange, { params })} />
    );
  if (changed === 0 || action === 'undo_renewal') return null;
  return (
    <FormDialog
      small
      label="Undo"
      title={`Undo this for ${countOf(changed, 'license')}?`}
      description={UNDOING[action]}
      action={perform(undoBulkChange, { params, redirectTo: resultPath('{id}') })}
    />
  );
}

/** How far a bulk change has come, above the list of its licenses. */
export function BulkResult({ change }: { change: BulkChange }): ReactNode {
  const { id, total, waiting, skipped, reasons, finished_at } = change;
  return (
    <Card title={resultOf(change)} actions={<BulkActions change={change} />}>
      {finished_at ? (
        <p role="status" className="text-muted">
          Finished <Time exact value={finished_at} />.
        </p>
      ) : (
        <label className="flex flex-col gap-1.5 text-muted">
          {formatNumber(total - waiting)} of {formatNumber(total)} done. It goes on if you leave
          this page.
          <progress max={total} value={total - waiting} className="h-4 w-full accent-accent" />
          <KeepFresh />
        </label>
      )}
      {skipped > 0 && (
        <div>
          <Link href={resultPath(id, 'skipped')}>{countOf(skipped, 'license')} left unchanged</Link>
          <ul className="text-muted">
            {reasons.map(({ reason, count }) => (
              <li key={reason}>
                {formatNumber(count)} × {reason}
              </li>
            ))}
          </ul>
        </div>
      )}
    </Card>
  );
}
