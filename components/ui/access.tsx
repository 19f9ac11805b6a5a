'use client';

// What a role is offered. This only spares people a refusal: it is the server that refuses.
import { createContext, use, type PropsWithChildren, type ReactNode } from 'react';
import type { FormAction } from './form/outcome';
import { hasScope, type Scope } from '@/lib/api/scopes';
import { mayOpen } from './page-scopes';

interface Membership {
  vendorId?: string;
  scopes: readonly Scope[];
}

const Shown = createContext<Membership>({ scopes: [] });

export function Access({ children, ...membership }: PropsWithChildren<Membership>): ReactNode {
  return <Shown value={membership}>{children}</Shown>;
}

/** The vendor that this page was made for. Outside the dashboard there is none. */
export function useVendorId(): string | undefined {
  return use(Shown).vendorId;
}

export function useHolds(scope: Scope | undefined): boolean {
  const { scopes } = use(Shown);
  return !scope || hasScope(scopes, scope);
}

export function useMayRun(action: FormAction): boolean {
  return useHolds('scope' in action ? action.scope : undefined);
}

export function IfMayOpen({ href, children }: PropsWithChildren<{ href: string }>): ReactNode {
  return mayOpen(use(Shown).scopes, href) && children;
}
