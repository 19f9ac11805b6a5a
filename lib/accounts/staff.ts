import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import { createContext, type Context } from '@/lib/api/context';
import type { Scope } from '@/lib/api/scopes';
import { clientAddress } from '@/lib/platform/address';
import { database } from '@/lib/platform/database';
import type { Role } from '@/lib/platform/generated/enums';
import { auth } from './auth';

export interface Staff extends Context {
  user: { name: string; email: string };
  vendor: { name: string; slug: string };
}

/** A role that is not listed may do nothing. */
const SCOPES_BY_ROLE: Partial<Record<Role, Scope[]>> = { owner: ['admin'], admin: ['admin'] };

/** The cookie only says who signed in. What they may do is read afresh for every request. */
export const currentStaff = cache(async (): Promise<Staff | undefined> => {
  const { id, sessionVersion } = (await auth())?.user ?? {};
  if (!id || !sessionVersion) return undefined;
  const membership = await database().membership.findFirst({
    where: { user: { id, session_version: sessionVersion } },
    orderBy: { created_at: 'asc' },
    select: {
      role: true,
      user: { select: { name: true, email: true } },
      vendor: { select: { id: true, name: true, slug: true } },
    },
  });
  if (!membership) return undefined;

  const { role, user, vendor } = membership;
  const ctx = createContext({
    vendorId: vendor.id,
    actor: { type: 'oidc_subject', id, name: user.email },
    scopes: SCOPES_BY_ROLE[role] ?? [],
    address: clientAddress(await headers()),
  });
  return { ...ctx, user, vendor };
});

/** The signed-in member of staff, as a context for operations. Anyone else is sent to sign in. */
export async function requireStaff(): Promise<Staff> {
  return (await currentStaff()) ?? redirect('/sign-in');
}
