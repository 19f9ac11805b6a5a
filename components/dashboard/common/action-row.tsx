import type { ReactNode } from 'react';

interface Props {
  title: string;
  description: string;
  /** The button. */
  children: ReactNode;
}

/** A rare or weighty action, with what it does said beside it. Made for a flush card. */
export function ActionRow({ title, description, children }: Props): ReactNode {
  return (
    <div
      data-action-row
      className="flex items-center justify-between gap-4 px-4 py-3 not-first:border-t"
    >
      <div>
        <p className="font-medium">{title}</p>
        <p className="text-muted">{description}</p>
      </div>
      {children}
    </div>
  );
}
