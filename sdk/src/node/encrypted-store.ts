import type { LicenseStore } from '../store';
import { fileStore, type FileStoreOptions } from './file-store';
import { machineSecret, type MachineOptions } from './machine/secret';
import { systemProbe } from './machine/probe';
import { sealedStore } from './sealed-store';

/**
 * A file store whose names and values are encrypted with AES-256-GCM, under a key that follows from
 * the namespace and this machine. Copied to another machine, it reads as empty.
 *
 * @example
 * const keyring = new Keyring({ validator, store: encryptedStore('acme-editor') });
 */
export function encryptedStore(
  namespace = 'default',
  options: FileStoreOptions & MachineOptions = {},
): LicenseStore {
  let secret: string | undefined;
  return sealedStore(
    fileStore(`${namespace}-encrypted`, options),
    namespace,
    async () => (secret ??= await machineSecret(systemProbe, options)),
  );
}
