export type { LicenseFileInput } from './decode-text';
export { verifyLicenseFile, type VerifyFileOptions } from './verify-license-file';
