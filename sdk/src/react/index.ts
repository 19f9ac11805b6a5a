'use client';

export { ExpiryBanner, type ExpiryBannerProps } from './expiry-banner';
export { FeatureGate, type FeatureGateProps } from './feature-gate';
export { LicenseForm, type LicenseFormProps } from './license-form';
export { LicensePage, type LicensePageProps } from './license-page';
export {
  LicenseProvider,
  useLicense,
  type LicenseState,
  type LicenseProviderProps,
} from './provider';
