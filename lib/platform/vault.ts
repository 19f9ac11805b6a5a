import { createHmac } from 'node:crypto';
import { deriveKey, open, seal } from './cipher';
import { pool } from './database';
import { processWide } from './process-wide';
import { requiredSetting } from './settings';
import { randomToken } from './tokens';

export interface Vault {
  seal(plaintext: string): string;
  open(sealed: string): string;
  /** A keyed hash: a copy of the database alone is no help in guessing a short imported key. */
  lookupHash(text: string): string;
}

/** The secret only wraps this key, so changing the secret re-encrypts one row. */
async function loadDataKey(): Promise<string> {
  const wrappingKey = deriveKey(requiredSetting('LICET_SECRET'), 'licet wrap v1');
  await pool().query(
    'INSERT INTO deployment (id, wrapped_data_key) VALUES (1, $1) ON CONFLICT DO NOTHING',
    [seal(wrappingKey, randomToken())],
  );
  const { rows } = await pool().query('SELECT wrapped_data_key FROM deployment');
  try {
    return open(wrappingKey, rows[0].wrapped_data_key);
  } catch {
    throw new Error(
      'LICET_SECRET is not the secret that this database was set up with. Start Licet with that one.',
    );
  }
}

async function unlock(): Promise<Vault> {
  const dataKey = await loadDataKey();
  const sealingKey = deriveKey(dataKey, 'licet seal v1');
  const lookupKey = deriveKey(dataKey, 'licet lookup v1');
  return {
    seal: (plaintext) => seal(sealingKey, plaintext),
    open: (sealed) => open(sealingKey, sealed),
    lookupHash: (text) => createHmac('sha256', lookupKey).update(text).digest('base64url'),
  };
}

const held = processWide<{ vault?: Promise<Vault> }>('vault', () => ({}));

/** Encrypts what must not be readable in the database. */
export function vault(): Promise<Vault> {
  return (held().vault ??= unlock().catch((error: unknown) => {
    held().vault = undefined;
    throw error;
  }));
}
