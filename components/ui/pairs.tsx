import type { ReactNode } from 'react';

/** A free-form map, such as config or metadata, one entry a line. */
export function Pairs({ of }: { of: object }): ReactNode {
  const entries = Object.entries(of);
  if (entries.length === 0) return <span className="text-muted">—</span>;
  return (
    <ul className="font-mono text-xs leading-5 wrap-anywhere">
      {entries.map(([key, value]) => (
        <li key={key}>
          <span className="text-muted">{key}:</span>{' '}
          {typeof value === 'string' ? value : JSON.stringify(value)}
        </li>
      ))}
    </ul>
  );
}
