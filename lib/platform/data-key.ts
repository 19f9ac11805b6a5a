// The secret only wraps the data key, so changing the secret re-encrypts one row.
import type pg from 'pg';
import { deriveKey, open, seal } from './cipher';

export const WRONG_SECRET =
  'LICET_SECRET is not the secret that this database was set up with. Start Licet with that one.';

export interface StoredKey {
  wrapped: string;
  /** When the key was made, which tells it from any other however it is wrapped. */
  identity: string;
}

const wrappingKey = (secret: string): Buffer => deriveKey(secret, 'licet wrap v1');

export function wrapKey(secret: string, dataKey: string): string {
  return seal(wrappingKey(secret), dataKey);
}

/** Nothing, if the secret is another. */
export function unwrapKey(secret: string, { wrapped }: StoredKey): string | undefined {
  try {
    return open(wrappingKey(secret), wrapped);
  } catch {
    return undefined;
  }
}

export async function readStoredKey(db: pg.Pool | pg.Client): Promise<StoredKey | undefined> {
  const { rows } = await db.query<StoredKey>(
    'SELECT wrapped_data_key AS wrapped, extract(epoch FROM created_at)::text AS identity FROM deployment',
  );
  return rows[0];
}

export async function storeRewrapped(db: pg.Client, secret: string, key: string): Promise<void> {
  await db.query('UPDATE deployment SET wrapped_data_key = $1', [wrapKey(secret, key)]);
}
