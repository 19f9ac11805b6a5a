import { openClaims, sealClaims } from '@/lib/vendor/accounts/sealed-claims';
import { hasEnded, markEnded } from '@/lib/vendor/accounts/ended-sessions';
import { systemContext } from '@/lib/api/context';
import { readBrand, type Brand } from '@/lib/vendor/branding/brand';
import { database } from '@/lib/platform/database';
import { hashToken, randomToken } from '@/lib/platform/tokens';

const PURPOSE = 'portal session';
export const SESSION_SECONDS = 12 * 60 * 60;

/** Keys and links are named by their hash, so a session gives neither away and ends when they do. */
type Proof =
  | { by: 'key'; keyHash: string }
  | { by: 'email'; linkHash: string }
  | { by: 'wallet'; licenseId: string };

type Identity = { by: 'key' | 'wallet'; licenseId: string } | { by: 'email'; email: string };

/** A signed-in customer of one vendor. `openLicense` is the only way from here to a license. */
export type Visitor = Identity & { brand: Brand; address?: string };

/** A key is passed around, and leaks. A mailbox or a wallet shows whose the license is. */
export const isOwner = ({ by }: Visitor): boolean => by !== 'key';

export function sealSession(proof: Proof): Promise<string> {
  return sealClaims(PURPOSE, { ...proof, id: randomToken() }, SESSION_SECONDS);
}

/** A digest of all its claims, since a cookie from before sessions had ids has none. */
const idOf = (proof: Proof): string => hashToken(JSON.stringify(proof));

async function identify(proof: Proof): Promise<[vendorId: string, Identity] | null> {
  const { licenseKey, portalLink, license } = database();
  switch (proof.by) {
    case 'key': {
      const key = await licenseKey.findUnique({
        where: { key_hash: proof.keyHash, retired: null },
      });
      return key && [key.vendor_id, { by: 'key', licenseId: key.license_id }];
    }
    case 'email': {
      const link = await portalLink.findUnique({ where: { token_hash: proof.linkHash } });
      return link && [link.vendor_id, { by: 'email', email: link.email }];
    }
    case 'wallet': {
      const where = { id: proof.licenseId, wallet_address: { not: null } };
      const claimed = await license.findUnique({ where });
      return claimed && [claimed.vendor_id, { by: 'wallet', licenseId: claimed.id }];
    }
  }
}

export async function openSession(sealed: string, address?: string): Promise<Visitor | undefined> {
  const proof = await openClaims<Proof>(PURPOSE, sealed);
  const known = proof && !(await hasEnded(idOf(proof))) && (await identify(proof));
  if (!known) return undefined;
  const [vendorId, identity] = known;
  return { ...identity, brand: await readBrand(systemContext(vendorId)), address };
}

/** Signing out ends every copy of the cookie too. */
export async function endSession(sealed: string): Promise<void> {
  const proof = await openClaims<Proof>(PURPOSE, sealed);
  if (proof) await markEnded(idOf(proof), SESSION_SECONDS);
}
