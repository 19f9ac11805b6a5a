import NextLink from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

/** Fetches nothing ahead of the click, since every page is rendered for its own request. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} className="link" {...props} />;
}
