import type { ReactNode } from 'react';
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

/** A page with its navigation: a column beside it, or on a phone a bar above it. */
export function Shell({ title, places, footer, children }: Props): ReactNode {
  return (
    <div className="min-h-dvh lg:grid lg:grid-cols-[14rem_minmax(0,1fr)]">
      <header className="grid grid-cols-[1fr_auto] gap-2 p-3 max-lg:border-b lg:sticky lg:top-0 lg:h-dvh lg:grid-cols-1 lg:grid-rows-[auto_1fr_auto] lg:gap-4">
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
        <nav
          aria-label="Main"
          className="flex gap-0.5 overflow-auto max-lg:order-last max-lg:col-span-2 max-lg:flex-wrap lg:flex-col"
        >
          {places.map(({ name, icon, ...link }) => (
            <NavLink
              key={name}
              className="flex items-center gap-2.5 rounded-md px-2 py-1 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:bg-subtle hover:text-ink max-sm:text-xs lg:px-2.5 lg:py-1.5 aria-[current]:bg-accent-soft aria-[current]:text-accent [&>svg]:size-4 max-lg:[&>svg]:hidden"
              {...link}
            >
              {icon}
              {name}
            </NavLink>
          ))}
        </nav>
        <div>{footer}</div>
      </header>
      <main id="content" className="lg:border-l">
        <div className="mx-auto flex max-w-6xl flex-col gap-5 p-4 pb-16 lg:p-8">{children}</div>
      </main>
    </div>
  );
}
