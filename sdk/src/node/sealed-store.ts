import { createHmac, hkdfSync } from 'node:crypto';
import { compactDecrypt } from 'jose/jwe/compact/decrypt';
import { CompactEncrypt } from 'jose/jwe/compact/encrypt';
import type { LicenseStore } from '../store';

const derive = (secret: string, namespace: string, purpose: string): Uint8Array =>
  new Uint8Array(hkdfSync('sha256', secret, namespace, `licet store ${purpose} v1`, 32));

/** Encrypts the names and values of another store. What does not decrypt reads as absent. */
export function sealedStore(
  inner: LicenseStore,
  namespace: string,
  secret: () => Promise<string>,
): LicenseStore {
  const cipherKey = async (): Promise<Uint8Array> => derive(await secret(), namespace, 'values');

  async function slotOf(key: string): Promise<string> {
    return createHmac('sha256', derive(await secret(), namespace, 'names'))
      .update(key)
      .digest('hex');
  }

  async function unseal(slot: string): Promise<[key: string, value: string] | undefined> {
    const [sealed, cipher] = await Promise.all([inner.get(slot), cipherKey()]);
    const opened = await compactDecrypt(sealed ?? '', cipher).catch(() => undefined);
    if (!opened) return undefined;
    const entry = JSON.parse(new TextDecoder().decode(opened.plaintext)) as [string, string];
    // An entry that was moved into another's slot is not that entry.
    return (await slotOf(entry[0])) === slot ? entry : undefined;
  }

  return {
    get: async (key) => (await unseal(await slotOf(key)))?.[1],
    async set(key, value) {
      const sealed = await new CompactEncrypt(
        new TextEncoder().encode(JSON.stringify([key, value])),
      )
        .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
        .encrypt(await cipherKey());
      await inner.set(await slotOf(key), sealed);
    },
    async delete(key) {
      await inner.delete(await slotOf(key));
    },
    async keys() {
      const keys: string[] = [];
      for (const slot of await inner.keys()) {
        const entry = await unseal(slot);
        if (entry) keys.push(entry[0]);
      }
      return keys;
    },
  };
}
