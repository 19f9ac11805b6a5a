import { hostname } from 'node:os';
import { writeDeactivation, writeRequest } from '../exchange';
import { decodeText, isTooLarge, type LicenseFileInput } from '../file/decode-text';
import { Fields, OBJECT, TEXT } from '../file/fields';
import { FileError, malformed } from '../file/file-error';
import { CUT_OFF } from '../file/open-license-file';
import { peek } from '../file/peek';
import type { AnchorOptions } from './copies';
import { lastGivenBack, noteGivenBack } from './given-back';
import { machineFingerprint } from './machine/fingerprint';
import { keyOf, machineKey } from './machine/key';

export interface ActivationRequestOptions extends AnchorOptions {
  /** The product's code or id, spelled as the app spells it. */
  product: string;
  /** For an app that has its own way to tell machines apart. */
  fingerprint?: string;
  /** Asks for a relay's file with this many floating seats. */
  seats?: number;
}

/**
 * The text of a request file, which the customer carries to the portal.
 *
 * @example
 * await writeFile('atlas.request', await createActivationRequest({ product: 'atlas' }));
 */
export async function createActivationRequest(options: ActivationRequestOptions): Promise<string> {
  const { product, seats } = options;
  const device = await machineFingerprint(product, options);
  const key = await machineKey(options);
  const request = {
    product,
    fingerprint: options.fingerprint ?? device.fingerprint,
    hostname: device.hostname || undefined,
    os: device.os,
    is_vm: device.isVm,
    is_container: device.isContainer,
    container_id: device.containerId,
    floating_seats: seats,
    given_back: await lastGivenBack(key.publicKey, options),
  };
  return writeRequest(request, key);
}

/** The vendor's signature is not needed here: the server believes only what it issued itself. */
function statedClaims(file: LicenseFileInput): Fields {
  const found = isTooLarge(file) ? [] : peek(decodeText(file), ['file', 'relay']);
  const [first] = found;
  if (!first) throw malformed('This is not a license file.');
  if (found.length > 1)
    throw malformed('This text holds several license files. Give one at a time.');
  if (first.cutOff) throw new FileError(CUT_OFF);
  if (!first.claims) throw malformed('This license file is damaged. Download it again.');
  return new Fields(first.claims);
}

/**
 * Gives a file back: from now on `checkLicenseFile` and the relay refuse it on this machine. Returns
 * the text of the deactivation file that frees its seat, and does so again if that gets lost.
 */
export async function deactivateLicenseFile(
  file: LicenseFileInput,
  options: AnchorOptions = {},
): Promise<string> {
  const claims = statedClaims(file);
  if (!claims.optional('activation', OBJECT)) {
    throw malformed(
      'This file was not issued for an activation request, so it cannot be given back. Ask the vendor to free its seat.',
    );
  }
  const [license, seat] = [claims.within('license'), claims.within('activation')];
  const activation = { id: seat.required('id', TEXT), key: seat.required('key', TEXT) };
  const deactivation = {
    product: license.within('product').required('code', TEXT),
    hostname: hostname() || undefined,
    license_id: license.required('id', TEXT),
    activation_id: activation.id,
  };
  const text = writeDeactivation(deactivation, await keyOf(activation, options));
  if (await noteGivenBack(activation, options)) return text;
  throw new Error(
    'The deactivation could not be noted on this machine: its data folder cannot be written.',
  );
}
