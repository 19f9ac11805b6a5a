export type { InactiveReason, LicenseStatus } from './core/codes';
export type { FeatureTerms, LicenseTerms, LicenseType } from './core/terms';
export type { Release, ReleaseChannel, Update, UpdateCheck } from './core/update-format';
export type { ClockAnchors } from './clock';
export { ContentError } from './content/content-error';
export { fetchContent, type FetchContentOptions } from './content/fetch-content';
export type { ContentItem, ContentMode, SealedContent } from './core/content-format';
export { openContent, type OpenContentOptions } from './content/open-content';
export { openEnvelope, type OfflineEnvelope } from './exchange/envelope';
export { verifyLicenseFile, type LicenseFileInput, type VerifyFileOptions } from './file';
export type { PublicKeyInput } from './keys';
export { memoryStore, type LicenseStore } from './store';
export { browserStore } from './store/default-store';
export { LicetError } from './platform/licet-error';
export { checkFeature, hasFeature, limitOf } from './verdict';
export type {
  FailureCode,
  FeatureCheck,
  FreeTier,
  Outage,
  Verdict,
  VerdictCode,
  VerdictSource,
} from './verdict';

export * from './client';
export * from './keyring';
export type { NoticeOptions } from './on-invalid/notice';
export type { OnInvalid } from './on-invalid/reaction';
export * from './validators';
