import type { ReactNode } from 'react';
import { NavLink } from './nav-link';
import { RefreshOnNavigation } from './refresh-on-navigation';

interface Props {
  label: string;
  base: string;
  /** Each tab's name, and its path below `base`. */
  tabs: Record<string, string>;
}

/** Tabs that are pages, so that each has an address. Each click brings the header above them up to date. */
export function Tabs({ label, base, tabs }: Props): ReactNode {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-x-5 shadow-[inset_0_-1px] shadow-line">
      {Object.entries(tabs).map(([name, path]) => (
        <NavLink
          key={path}
          href={base + path}
          exact
          className="border-b-2 border-transparent py-2 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {name}
        </NavLink>
      ))}
      <RefreshOnNavigation />
    </nav>
  );
}
