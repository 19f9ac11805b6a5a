import clsx from 'clsx';
import type { ReactNode } from 'react';

/** A bar under a figure such as "2 of 5". It only repeats that, so screen readers skip it. */
export function Meter({ used, limit }: { used: number; limit: number }): ReactNode {
  const full = used >= limit;
  return (
    <div className="mt-1.5 h-1.5 overflow-clip rounded-full bg-subtle">
      <div
        className={clsx('h-full', full ? 'bg-chart-3' : 'bg-accent')}
        style={{ width: `${full ? 100 : (used / limit) * 100}%` }}
      />
    </div>
  );
}
