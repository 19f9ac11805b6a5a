import type { BulkChange } from '@/components/shared/records';
import { countOf } from '@/components/ui/format';

export function resultPath(id: string, outcome: 'changed' | 'skipped' = 'changed'): string {
  return `/dashboard/licenses?bulk_change_id=${id}&bulk_outcome=${outcome}`;
}

/** "81 licenses renewed by 30 days". */
export function resultOf({ action, changed, extend_by_days = 0 }: BulkChange): string {
  const done = {
    renew: `renewed by ${countOf(extend_by_days, 'day')}`,
    undo_renewal: 'set back to the earlier expiry',
    suspend: 'suspended',
    reinstate: 'reinstated',
  };
  return `${countOf(changed, 'license')} ${done[action]}`;
}
