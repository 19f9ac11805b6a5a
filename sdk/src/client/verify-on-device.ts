import { verifyLicenseFile, type LicenseFileInput, type VerifyFileOptions } from '../file';
import { hasLastingDevice, resolveDevice } from '../session/default-device';
import { domainOf } from '../session/device';
import type { Verdict } from '../verdict';
import type { LicenseClientOptions } from './options';

export interface DeviceFileOptions
  extends
    Pick<VerifyFileOptions, 'publicKey' | 'product' | 'version' | 'releasedAt'>,
    Pick<LicenseClientOptions, 'fingerprint' | 'instanceId' | 'store' | 'domain' | 'now'> {}

/** Checks a file for the device and the domain that a `LicenseClient` with these options would name. */
export async function verifyOnDevice(
  file: LicenseFileInput,
  options: DeviceFileOptions,
): Promise<Verdict> {
  // A file that is bound to no machine works also where this one cannot be identified.
  const device = hasLastingDevice(options)
    ? await resolveDevice(options).catch(() => undefined)
    : undefined;
  const here = { fingerprint: device?.fingerprint, domain: domainOf(options) };
  return verifyLicenseFile(file, { ...options, ...here, now: options.now?.() });
}
