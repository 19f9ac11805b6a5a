import { openEnvelope } from '../exchange/envelope';
import { verifyLicenseFile } from '../file';
import { requestEnvelope } from '../transport/send-request';
import { refuse } from '../verdict';
import { verdictOnFailure, type ClientVerdict } from './client-verdict';
import { defaultStore } from './default-store';
import { deviceFields } from './device';
import { ForgivingStore } from './forgiving-store';
import type { LicenseClientOptions } from './options';
import { Portal } from './portal';

export interface FetchedFile {
  verdict: ClientVerdict;
  /** The text to keep, if the verdict is valid. */
  file?: string;
}

/**
 * Gets a license file bound to this device, which must hold a seat, for when there is no network. It
 * throws only for a mistake in the options, or a device that cannot be identified.
 *
 * @example
 * const { file, verdict } = await fetchLicenseFile({ ...options, fingerprint: machineFingerprint });
 * if (file) await writeFile('atlas.lic', file);
 */
export async function fetchLicenseFile(options: LicenseClientOptions): Promise<FetchedFile> {
  const { publicKey, product, appVersion: version, now } = options;
  const portal = new Portal(
    options,
    new ForgivingStore(options.store ?? defaultStore(), console.error),
  );
  const { connection, domain } = portal;
  const device = deviceFields(await portal.device());
  const outcome = await requestEnvelope(connection, { ...device, domain, app_version: version });
  if (outcome.kind !== 'sealed') return { verdict: verdictOnFailure(outcome) };

  const file = await openEnvelope(outcome.envelope, connection.licenseKey);
  if (file === undefined) {
    const message = "The license server's answer does not open with this license key.";
    return { verdict: refuse({ code: 'INVALID_SIGNATURE', message }, 'none') };
  }
  const { fingerprint } = device;
  const checks = { publicKey, product, fingerprint, domain, version, now: now?.() };
  const verdict = await verifyLicenseFile(file, checks);
  return verdict.valid ? { verdict, file } : { verdict };
}
