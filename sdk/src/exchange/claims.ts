import { FORMAT_VERSION, type DeactivationClaims, type RequestClaims } from '../core';
import { FLAG, matching, TEXTS, wholeNumber, type Fields } from '../file/fields';

export const MAX_RELAY_SEATS = 100_000;

export const KEY = matching(
  /^[A-Za-z\d+/]{42}[AEIMQUYcgkosw048]=$/,
  'an Ed25519 public key in base64',
);

const NAME = matching(/^[^\p{Cc}\p{Cs}]{1,255}$/u, 'one line of up to 255 characters');
const FINGERPRINT = matching(/^[^\p{Cc}\p{Cs}]{1,512}$/u, 'one line of up to 512 characters');
/** Through the year 9999. */
const UNIX_TIME = wholeNumber(0, 253_402_300_799);

function sharedClaims(fields: Fields): Omit<DeactivationClaims, 'license_id' | 'activation_id'> {
  return {
    v: FORMAT_VERSION,
    iat: fields.required('iat', UNIX_TIME),
    key: fields.required('key', KEY),
    product: fields.required('product', NAME),
    hostname: fields.optional('hostname', NAME),
  };
}

export function requestClaims(fields: Fields): RequestClaims {
  return {
    ...sharedClaims(fields),
    fingerprint: fields.required('fingerprint', FINGERPRINT),
    os: fields.optional('os', NAME),
    is_vm: fields.optional('is_vm', FLAG),
    is_container: fields.optional('is_container', FLAG),
    container_id: fields.optional('container_id', NAME),
    floating_seats: fields.optional('floating_seats', wholeNumber(1, MAX_RELAY_SEATS)),
    given_back: fields.optional('given_back', TEXTS),
  };
}

export function deactivationClaims(fields: Fields): DeactivationClaims {
  return {
    ...sharedClaims(fields),
    license_id: fields.required('license_id', NAME),
    activation_id: fields.required('activation_id', NAME),
  };
}
