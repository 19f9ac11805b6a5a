import type { ClockAnchors } from '../clock';
import type { PublicKeyInput } from '../keys';
import type { OnInvalid } from '../on-invalid/reaction';
import type { LicenseStore } from '../store';
import type { HttpOptions } from '../transport';
import type { DeviceInput } from './device';
import type { RetryOptions } from './retry';

export interface LicenseClientOptions extends HttpOptions, RetryOptions {
  /** The server's address, such as `https://licenses.example.com`. */
  baseUrl: string;
  /** As the user typed it. Without one, every verdict is `missing`. */
  licenseKey: string | null | undefined;
  publicKey: PublicKeyInput;
  /** The product's code or id. */
  product: string;
  /** Which device this is. By default, a random id that is kept in the store. */
  fingerprint?: DeviceInput;
  /** By default `localStorage` in a browser, and memory elsewhere. */
  store?: LicenseStore;
  /** Judged against the license's version range. */
  version?: string;
  /** Judged against the license's domains. In a browser, the page's by default. */
  domain?: string;
  /** What happens when the license turns bad. By default nothing: the app reads the verdict. */
  onInvalid?: OnInvalid;
  /** Makes a clock that is set back between runs show. `clockAnchors()` of `./node` gives them. */
  anchors?: ClockAnchors;
  /** This machine's clock. */
  now?: () => Date;
}
