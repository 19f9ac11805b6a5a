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

function stamped(content: object, { publicKey }: Signer): Fields {
  const iat = Math.floor(Date.now() / 1000);
  return new Fields({ ...content, v: FORMAT_VERSION, iat, key: publicKey }, 'the options');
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

export function writeRequest(content: Content<RequestClaims>, machine: Signer): string {
  const claims = requestClaims(stamped(content, machine));
  const seats = claims.floating_seats;
  const title = seats ? `Request for floating seats (${seats})` : 'Activation request';
  return wrapLicenseFile(machine.signToken('request', claims), headingOf(title, claims), 'request');
}

export function writeDeactivation(content: Content<DeactivationClaims>, machine: Signer): string {
  const claims = deactivationClaims(stamped(content, machine));
  const jws = machine.signToken('deactivation', claims);
  return wrapLicenseFile(jws, headingOf('Deactivation', claims), 'deactivation');
}
