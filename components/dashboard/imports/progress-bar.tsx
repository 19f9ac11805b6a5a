import type { ReactNode } from 'react';
import { countOf } from '@/components/ui/format';
import type { StepProps } from './use-import';

/** `total` is known once the file has been checked. */
export function ProgressBar({
  wizard: { sending },
  total,
}: StepProps & { total?: number }): ReactNode {
  if (!sending) return null;
  const { phase, rows = 0 } = sending.progress ?? {};
  const doing = {
    checking: `Checked ${countOf(rows, 'row')}…`,
    storing: `Storing ${countOf(rows, 'row')}…`,
  };
  return (
    <label className="flex flex-col gap-1.5 text-muted">
      {phase ? doing[phase] : 'Sending the file…'}
      <progress
        max={total}
        value={total && phase === 'checking' ? rows : undefined}
        className="h-4 w-full accent-accent"
      />
    </label>
  );
}
