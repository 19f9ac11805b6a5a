import type { Refusal } from './codes';
import { checkDomain } from './domain';
import type { LicenseTerms } from './terms';
import { checkVersion, type AppVersion } from './version';

/** What an app says of itself. */
export interface App extends AppVersion {
  /** Where the app is served. Needed for a license that is locked to domains. */
  domain?: string;
}

/** Held against every kind of proof, since an app may have been moved or updated after it was signed. */
export function checkApp(license: LicenseTerms, app: App): Refusal | undefined {
  return checkDomain(license, app.domain) ?? checkVersion(license, app);
}
