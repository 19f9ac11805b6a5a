export { FormatError } from '../formats/format-error';
export { generateKeyPair, type KeyType } from '../formats/keys';
export { signManifest, type SignManifestOptions } from '../integrity/sign-manifest';
export { issueLicense, type IssuedLicense, type IssueOptions, type Plans } from './issue-license';
export type { Overrides, Terms } from './terms';
