import { verdictOnFailure, type ClientVerdict } from '../engine';
import { openEnvelope } from '../exchange/envelope';
import { requestEnvelope } from '../transport/send-request';
import { refuse } from '../verdict';
import { connect } from './connect';
import type { LicenseClientOptions } from './options';
import { verifyOnDevice } from './verify-on-device';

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
  const { connection, binding } = await connect(options);
  const outcome = await requestEnvelope(connection, binding);
  if (outcome.kind !== 'sealed') return { verdict: verdictOnFailure(outcome) };

  const file = await openEnvelope(outcome.envelope, connection.licenseKey);
  if (file === undefined) {
    const message = "The license server's answer does not open with this license key.";
    return { verdict: refuse({ code: 'INVALID_SIGNATURE', message }, 'none') };
  }
  const verdict = await verifyOnDevice(file, { ...options, fingerprint: binding.fingerprint });
  return verdict.valid ? { verdict, file } : { verdict };
}
