import { deriveKey, open, seal } from './cipher';
import { readStoredKey, unwrapKey, wrapKey, WRONG_SECRET, type StoredKey } from './data-key';
import { pool } from './database';
import { hmacUnder } from './hmac';
import { processWide } from './process-wide';
import { requiredSetting } from './settings';
import { randomToken } from './tokens';

/**
 * A process trusts its data key for this long after the database has confirmed it. A restore that
 * brings another key keeps the database from confirming for as long, so none goes on with the old.
 */
export const KEY_LEASE_MS = 5000;
const RENEWAL_MS = 2000;

export interface Vault {
  seal(plaintext: string): string;
  open(sealed: string): string;
  /** A keyed hash: a copy of the database alone is no help in guessing a short imported key. */
  lookupHash(text: string): string;
}

interface Lease {
  identity: string;
  vault: Vault;
  until: number;
}

/** Only in a database with no vendor: for any other, a new key would lock every customer out. */
async function createKey(): Promise<StoredKey> {
  await pool().query(
    `INSERT INTO deployment (id, wrapped_data_key)
     SELECT 1, $1 WHERE NOT EXISTS (SELECT FROM vendors) ON CONFLICT DO NOTHING`,
    [wrapKey(requiredSetting('LICET_SECRET'), randomToken())],
  );
  const stored = await readStoredKey(pool());
  if (stored) return stored;
  throw new Error(
    'The database has vendors, but the key to their data is gone from the table "deployment". Restore a backup.',
  );
}

function unlock(stored: StoredKey): Vault {
  const dataKey = unwrapKey(requiredSetting('LICET_SECRET'), stored);
  if (!dataKey) throw new Error(WRONG_SECRET);
  const sealingKey = deriveKey(dataKey, 'licet seal v1');
  const lookupKey = deriveKey(dataKey, 'licet lookup v1');
  return {
    seal: (plaintext) => seal(sealingKey, plaintext),
    open: (sealed) => open(sealingKey, sealed),
    lookupHash: hmacUnder(lookupKey),
  };
}

const held = processWide<{ lease?: Lease; renewal?: Promise<Vault> }>('vault', () => ({}));

async function confirmKey(): Promise<Vault> {
  const until = performance.now() + KEY_LEASE_MS;
  const stored = (await readStoredKey(pool())) ?? (await createKey());
  const { lease } = held();
  const vault = lease?.identity === stored.identity ? lease.vault : unlock(stored);
  held().lease = { identity: stored.identity, vault, until };
  return vault;
}

function renew(): Promise<Vault> {
  return (held().renewal ??= confirmKey().finally(() => (held().renewal = undefined)));
}

/** `vault` without a promise, for the runtime. Nothing while the lease has to be renewed. */
export function openVault(): Vault | undefined {
  const { lease } = held();
  return lease && performance.now() < lease.until ? lease.vault : undefined;
}

/** Encrypts what must not be readable in the database. Ask for it each time: a restore replaces it. */
export async function vault(): Promise<Vault> {
  return openVault() ?? renew();
}

/** Renews the lease ahead of time, so that no request waits for that. Returns what stops it. */
export function keepVaultOpen(): () => void {
  // Whatever fails here fails the next request too, and is reported there.
  const timer = setInterval(() => renew().catch(() => {}), RENEWAL_MS).unref();
  return () => clearInterval(timer);
}
