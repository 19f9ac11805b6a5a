import { z } from 'zod';
import { createContext, type Context } from '@/lib/api/context';
import { database } from '@/lib/platform/database';
import { vault } from '@/lib/platform/vault';

export const SESSION_SECONDS = 12 * 60 * 60;

/** The purpose keeps anything else that the vault has sealed from passing as a session. */
const sessionSchema = z.object({
  purpose: z.literal('portal session'),
  keyHash: z.string(),
  endsAt: z.number(),
});

type Session = z.infer<typeof sessionSchema>;

/** Someone who has shown a license's key. Their context reads a whole vendor: pass it only `licenseId`. */
export interface Visitor {
  ctx: Context;
  licenseId: string;
}

/** A session names its key by hash, so it gives no key away and ends when the key does. */
export async function sealSession(keyHash: string): Promise<string> {
  const endsAt = Date.now() + SESSION_SECONDS * 1000;
  const session: Session = { purpose: 'portal session', keyHash, endsAt };
  return (await vault()).seal(JSON.stringify(session));
}

export async function openSession(sealed: string, address?: string): Promise<Visitor | undefined> {
  const session = await unseal(sealed);
  if (!session || session.endsAt <= Date.now()) return undefined;
  const key = await database().licenseKey.findUnique({
    where: { key_hash: session.keyHash, retired: null },
  });
  if (!key) return undefined;
  const actor = { type: 'license', id: key.license_id } as const;
  return {
    ctx: createContext({ vendorId: key.vendor_id, actor, scopes: ['license:read'], address }),
    licenseId: key.license_id,
  };
}

async function unseal(sealed: string): Promise<Session | undefined> {
  const { open } = await vault();
  try {
    return sessionSchema.parse(JSON.parse(open(sealed)));
  } catch {
    return undefined;
  }
}
