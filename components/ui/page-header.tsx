import { ChevronLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from './link';

interface Props {
  title: ReactNode;
  badge?: ReactNode;
  description?: ReactNode;
  parent?: { href: string; label: string };
  actions?: ReactNode;
}

export function PageHeader({ title, badge, description, parent, actions }: Props): ReactNode {
  return (
    <header className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3 md:flex-nowrap">
      <div className="min-w-0 flex-auto wrap-anywhere">
        {parent && (
          <Link
            href={parent.href}
            className="mb-1 -ml-1 inline-flex items-center rounded-xs py-0.5 text-muted hover:text-ink"
          >
            <ChevronLeft className="size-4 shrink-0" /> {parent.label}
          </Link>
        )}
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {badge}
        </div>
        {description && <p className="mt-1 text-muted">{description}</p>}
      </div>
      {actions && <div className="flex gap-2 max-md:flex-wrap">{actions}</div>}
    </header>
  );
}
