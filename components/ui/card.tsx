import clsx from 'clsx';
import type { ReactNode } from 'react';
import { ButtonLink } from './button';

interface Props {
  title?: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** Lets a table reach the edges. */
  flush?: boolean;
  children: ReactNode;
}

export function Card({ title, description, actions, flush, children }: Props): ReactNode {
  return (
    <section className="min-w-0 overflow-clip rounded-lg border bg-surface shadow-xs">
      {title && (
        <header className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 border-b px-4 py-3">
          <div className="min-w-0 flex-1 basis-48">
            <h2 className="font-semibold wrap-anywhere">{title}</h2>
            {description && <p className="mt-0.5 text-muted">{description}</p>}
          </div>
          {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
        </header>
      )}
      <div className={clsx(!flush && 'flex flex-col gap-4 p-4')}>{children}</div>
    </section>
  );
}

/** The action of a card that shows only the top of a list. */
export function ViewAll({ href }: { href: string }): ReactNode {
  return (
    <div className="-my-1 flex">
      <ButtonLink small variant="ghost" href={href}>
        View all
      </ButtonLink>
    </div>
  );
}
