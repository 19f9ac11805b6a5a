import type { ReactNode } from 'react';

/** Labelled values in a grid. A fact without a value is left out. */
export function Details({ details }: { details: Record<string, ReactNode> }): ReactNode {
  const known = Object.entries(details).filter(([, value]) => value || value === 0);
  return (
    <dl className="grid grid-cols-[repeat(auto-fill,minmax(min(13rem,100%),1fr))] gap-x-6 gap-y-4">
      {known.map(([label, value]) => (
        <div key={label} className="wrap-anywhere">
          <dt className="text-xs text-muted">{label}</dt>
          <dd className="mt-1">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
