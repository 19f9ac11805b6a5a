export { writeContent, type WrittenFile } from './content/write-content';
export { downloadUpdate, type DownloadOptions } from './download-update';
export { encryptedStore } from './encrypted-store';
export { fileStore, type FileStoreOptions } from './file-store';
export { licenseGuard, type GuardOptions } from './guard';
export { machineFingerprint } from './machine/fingerprint';
export type { MachineOptions } from './machine/secret';
export {
  createActivationRequest,
  deactivateLicenseFile,
  type ActivationRequestOptions,
} from './air-gap';
export { checkLicenseFile, type CheckFileOptions } from './check-license-file';
export { clockAnchors } from './clock-anchors';
export type { AnchorOptions } from './copies';
export {
  verifyManifest,
  type Integrity,
  type VerifyManifestOptions,
} from '../integrity/verify-manifest';
