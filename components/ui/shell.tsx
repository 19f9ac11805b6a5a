import type { ReactNode } from 'react';
import { FoldingMenu } from './folding-menu';
import { Logo } from './logo';
import { NavLink } from './nav-link';

export interface Place {
  name: string;
  href: string;
  icon?: ReactNode;
  exact?: boolean;
  /** The heading that it stands under. */
  group?: string;
}

interface Props {
  title: string;
  places: Place[];
  search?: ReactNode;
  footer: ReactNode;
  children: ReactNode;
}

function PlaceGroup({ heading, places }: { heading?: string; places: Place[] }): ReactNode {
  return (
    <div role="group" aria-label={heading} className="grid grid-cols-2 lg:grid-cols-1">
      {heading && (
        <p aria-hidden className="col-span-full px-2.5 pb-0.5 text-xs text-muted">
          {heading}
        </p>
      )}
      {places.map(({ name, icon, href, exact }) => (
        <NavLink
          key={name}
          href={href}
          exact={exact}
          className="flex items-center gap-2.5 rounded-md px-2.5 py-2 font-medium whitespace-nowrap text-ink/80 -outline-offset-2 hover:bg-subtle hover:text-ink aria-[current]:bg-accent-soft aria-[current]:text-accent lg:py-1 [&>svg]:size-4 [&>svg]:opacity-80"
        >
          {icon}
          {name}
        </NavLink>
      ))}
    </div>
  );
}

/** A page with its navigation: a column beside it, or on a phone a menu above it. */
export function Shell({ title, places, search, footer, children }: Props): ReactNode {
  const headings = [...new Set(places.map(({ group }) => group))];
  return (
    <div className="min-h-dvh lg:grid lg:grid-cols-[14rem_minmax(0,1fr)]">
      <header className="flex flex-wrap gap-x-1 gap-y-3 px-3 py-2 max-lg:border-b lg:sticky lg:top-0 lg:h-dvh lg:flex-col lg:flex-nowrap lg:py-3">
        <a
          href="#content"
          className="fixed top-2 left-2 z-50 rounded-md border bg-surface px-3 py-2 not-focus:-translate-y-20"
        >
          Skip to content
        </a>
        <p className="flex min-w-0 items-center gap-2 px-1.5 font-semibold max-lg:flex-1 lg:pt-1">
          <Logo />
          <span className="truncate">{title}</span>
        </p>
        {search}
        <FoldingMenu>
          <nav aria-label="Main" className="flex flex-col gap-3 overflow-y-auto">
            {headings.map((heading) => (
              <PlaceGroup
                key={heading ?? ''}
                heading={heading}
                places={places.filter(({ group }) => group === heading)}
              />
            ))}
          </nav>
          <div>{footer}</div>
        </FoldingMenu>
      </header>
      <main id="content" className="lg:border-l">
        <div className="mx-auto flex max-w-6xl flex-col gap-5 p-4 pb-16 lg:p-8">{children}</div>
      </main>
    </div>
  );
}
