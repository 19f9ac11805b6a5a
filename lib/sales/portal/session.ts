import { openClaims, sealClaims } from '@/lib/vendor/accounts/sealed-claims';
import { systemContext } from '@/lib/api/context';
import { readBrand, type Brand } from '@/lib/vendor/branding/brand';
import { database } from '@/lib/platform/database';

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
  return sealClaims(PURPOSE, proof, SESSION_SECONDS);
}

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
      return claimed && [claimed.vendor_id, proof];
    }
  }
}

export async function openSession(sealed: string, address?: string): Promise<Visitor | undefined> {
  const proof = await openClaims<Proof>(PURPOSE, sealed);
  const known = proof && (await identify(proof));
  if (!known) return undefined;
  const [vendorId, identity] = known;
  return { ...identity, brand: await readBrand(systemContext(vendorId)), address };
}

/** An emailed sign-in opens keys and billing, so signing out ends every copy of its cookie too. */
export async function endSession(sealed: string): Promise<void> {
  const proof = await openClaims<Proof>(PURPOSE, sealed);
  if (proof?.by === 'email')
    await database().portalLink.deleteMany({ where: { token_hash: proof.linkHash } });
}
