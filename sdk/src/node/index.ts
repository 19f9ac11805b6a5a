export { encryptedStore } from './encrypted-store';
export { fileStore, type FileStoreOptions } from './file-store';
export { licenseGuard, type GuardOptions } from './guard';
export { machineFingerprint } from './machine/fingerprint';
export type { MachineOptions } from './machine/secret';
