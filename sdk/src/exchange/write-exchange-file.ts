import {
  FORMAT_VERSION,
  wrapLicenseFile,
  type DeactivationClaims,
  type RequestClaims,
} from '../core';
import { Fields } from '../file/fields';
import type { Signer } from '../signing/create-signer';
import { deactivationClaims, requestClaims } from './claims';

type Content<Claims> = Omit<Claims, 'v' | 'iat' | 'key'>;

/** A file that has yet to be signed, with the key whose public half it names. */
export interface Draft {
  kind: 'request' | 'deactivation';
  claims: RequestClaims | DeactivationClaims;
  wrap(jws: string): string;
}

function stamped(content: object, key: string): Fields {
  const iat = Math.floor(Date.now() / 1000);
  return new Fields({ ...content, v: FORMAT_VERSION, iat, key }, 'the options');
}

function headingOf(
  title: string,
  { product, hostname }: Content<DeactivationClaims | RequestClaims>,
): string[] {
  return [
    `${title}. Upload this file in the license portal.`,
    `Product: ${product}`,
    `Machine: ${hostname ?? 'unnamed'}`,
  ];
}

export function draftRequest(content: Content<RequestClaims>, key: string): Draft {
  const claims = requestClaims(stamped(content, key));
  const seats = claims.floating_seats;
  const title = seats ? `Request for floating seats (${seats})` : 'Activation request';
  const kind = 'request';
  return { kind, claims, wrap: (jws) => wrapLicenseFile(jws, headingOf(title, claims), kind) };
}

export function draftDeactivation(content: Content<DeactivationClaims>, key: string): Draft {
  const claims = deactivationClaims(stamped(content, key));
  const heading = headingOf('Deactivation', claims);
  const kind = 'deactivation';
  return { kind, claims, wrap: (jws) => wrapLicenseFile(jws, heading, kind) };
}

function signed({ kind, claims, wrap }: Draft, machine: Signer): string {
  return wrap(machine.signToken(kind, claims));
}

export function writeRequest(content: Content<RequestClaims>, machine: Signer): string {
  return signed(draftRequest(content, machine.publicKey), machine);
}

export function writeDeactivation(content: Content<DeactivationClaims>, machine: Signer): string {
  return signed(draftDeactivation(content, machine.publicKey), machine);
}
