import { database } from '@/lib/platform/database';
import { settings } from '@/lib/platform/settings';
import { hashToken, randomToken } from '@/lib/platform/tokens';
import { vault } from '@/lib/platform/vault';

export async function hasOwner(): Promise<boolean> {
  return (await database().membership.count({ where: { role: 'owner' } })) > 0;
}

/** A one-time link for creating the first owner, unless there is one. It ends any earlier link. */
export async function createSetupLink(): Promise<string | undefined> {
  if (await hasOwner()) return undefined;
  // The deployment's row is created when the vault is first opened.
  await vault();
  const token = randomToken();
  await database().deployment.updateMany({ data: { setup_token_hash: hashToken(token) } });
  return `${settings().LICET_URL}/setup?token=${token}`;
}

export async function isSetupToken(token: string): Promise<boolean> {
  return (await database().deployment.count({ where: { setup_token_hash: hashToken(token) } })) > 0;
}
