import type { PublicKeyInput } from '../keys';
import type { OnInvalid } from '../on-invalid/reaction';
import type { LicenseOptions } from '../session/options';
import type { Source } from '../session/source';

export interface LicenseClientOptions extends LicenseOptions {
  /** The server's address, such as `https://licenses.example.com`. */
  baseUrl: string;
  /** As the user typed it, or a function that gives it. Without one, every verdict is `missing`. */
  licenseKey: Source;
  publicKey: PublicKeyInput;
  /** The product's code or id. */
  product: string;
  /** What happens when the license turns bad. By default nothing: the app reads the verdict. */
  onInvalid?: OnInvalid;
}
