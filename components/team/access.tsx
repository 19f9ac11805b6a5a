'use client';

// What a role is offered. This only spares people a refusal: it is the server that refuses.
import { createContext, use, type PropsWithChildren, type ReactNode } from 'react';
import type { FormAction } from '@/components/form/outcome';
import { hasScope, type Scope } from '@/lib/api/scopes';
import { mayOpen } from '@/lib/team/page-scopes';

const HeldScopes = createContext<readonly Scope[]>([]);

export function Access(props: PropsWithChildren<{ scopes: readonly Scope[] }>): ReactNode {
  return <HeldScopes value={props.scopes}>{props.children}</HeldScopes>;
}

export function useHolds(scope: Scope | undefined): boolean {
  const scopes = use(HeldScopes);
  return !scope || hasScope(scopes, scope);
}

export function useMayRun(action: FormAction): boolean {
  return useHolds('scope' in action ? action.scope : undefined);
}

export function IfMayOpen({ href, children }: PropsWithChildren<{ href: string }>): ReactNode {
  return mayOpen(use(HeldScopes), href) && children;
}
