import type { ReactNode } from 'react';
import { FoldingMenu } from './folding-menu';
import { Logo } from './logo';
import { NavLink } from './nav-link';

export interface Place {
  name: string;
  href: string;
  icon?: ReactNode;
  exact?: boolean;
}

interface Props {
  title: string;
  places: Place[];
  footer: ReactNode;
  children: ReactNode;
}

/** A page with its navigation: a column beside it, or on a phone a menu above it. */
export function Shell({ title, places, footer, children }: Props): ReactNode {
  return (
    <div className="min-h-dvh lg:grid lg:grid-cols-[14rem_minmax(0,1fr)]">
      <header className="grid grid-cols-[1fr_auto] gap-2 px-3 py-2 lg:py-3 max-lg:border-b lg:sticky lg:top-0 lg:h-dvh lg:grid-cols-1 lg:grid-rows-[auto_minmax(0,1fr)] lg:gap-4">
        <a
          href="#content"
          className="fixed top-2 left-2 z-50 rounded-md border bg-surface px-3 py-2 not-focus:-translate-y-20"
        >
          Skip to content
        </a>
        <p className="flex min-w-0 items-center gap-2 px-1.5 font-semibold lg:pt-2">
          <Logo />
          <span className="truncate">{title}</span>
        </p>
        <FoldingMenu>
          <nav
            aria-label="Main"
            className="grid grid-cols-2 gap-0.5 overflow-y-auto lg:grid-cols-1"
          >
            {places.map(({ name, icon, ...link }) => (
              <NavLink
                key={name}
                className="flex items-center gap-2.5 rounded-md px-2.5 py-2 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:bg-subtle hover:text-ink  lg:py-1.5 aria-[current]:bg-accent-soft aria-[current]:text-accent [&>svg]:size-4"
                {...link}
              >
                {icon}
                {name}
              </NavLink>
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
