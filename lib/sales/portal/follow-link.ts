import { spentLink } from '@/lib/vendor/mail/mailed-link';
import { database } from '@/lib/platform/database';
import type { Prisma } from '@/lib/platform/generated/client';
import { hashToken } from '@/lib/platform/tokens';
import { sealSession, SESSION_SECONDS } from './session';

function stillOpen(vendor_id: string, token: string): Prisma.PortalLinkWhereInput {
  return { token_hash: hashToken(token), vendor_id, used: false, expires_at: { gt: new Date() } };
}

/** Whom a link would sign in. Looking does not use it up, since mail scanners open links first. */
export async function addresseeOf(vendorId: string, token: string): Promise<string | undefined> {
  return (await database().portalLink.findFirst({ where: stillOpen(vendorId, token) }))?.email;
}

/** Trades a link for a session, once. */
export async function signInWithLink(vendorId: string, token: string): Promise<string> {
  const { count } = await database().portalLink.updateMany({
    where: stillOpen(vendorId, token),
    data: { used: true, expires_at: new Date(Date.now() + SESSION_SECONDS * 1000) },
  });
  if (count === 0) throw spentLink();
  return sealSession({ by: 'email', linkHash: hashToken(token) });
}
