export type { LicenseStore } from '../store';
export { checkFeature, hasFeature, type FeatureCheck, type Verdict } from '../verdict';
export { blockedResponse } from './blocked';
export type { LicenseOptions } from './options';
export { requireLicense, type Requirement } from './require-license';
export { withLicense, type MiddlewareOptions } from './with-license';
