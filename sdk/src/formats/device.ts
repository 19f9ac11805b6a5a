// What the two formats for devices share: a MAC address, an organization, and an expiry.
import type { LicenseTerms, Refusal } from '../core';
import type { FieldType } from '../file/fields';
import type { Draft } from './format';
import { FormatError } from './format-error';

/** Six hex pairs with any of the usual separators, as `02:00:5e:10:21:28`. */
export function normalizeMac(text: string): string | undefined {
  const digits = text.replace(/[\s:.-]/g, '').toLowerCase();
  return /^[\da-f]{12}$/.test(digits) ? digits.replace(/..(?!$)/g, '$&:') : undefined;
}

export const MAC: FieldType<string> = {
  expected: 'a MAC address',
  read: (value) => (typeof value === 'string' ? normalizeMac(value) : undefined),
};

export function checkMac(mac: string | undefined, seen: string | undefined): Refusal | undefined {
  if (mac === undefined || mac === MAC.read(seen)) return undefined;
  const message = seen
    ? 'This license is locked to another device.'
    : 'This license is locked to a MAC address, and the app did not name its own.';
  return { code: 'HARDWARE_MISMATCH', message };
}

export function holder(name: string, organization?: string): Partial<LicenseTerms> {
  return { licensee: { name }, metadata: organization === undefined ? {} : { organization } };
}

interface DeviceFields {
  mac: string;
  expiry: string;
  name: string;
  organization: string;
}

export function deviceFieldsOf({ license, fingerprint }: Draft): DeviceFields {
  const mac = MAC.read(fingerprint);
  if (!mac) {
    throw new FormatError(
      'This format is bound to a device: give its MAC address, such as 02:00:5e:10:21:28, as the fingerprint.',
    );
  }
  if (!license.expires_at)
    throw new FormatError('This format cannot express a license with no expiry.');
  const name = license.licensee?.name ?? '';
  const { organization } = license.metadata ?? {};
  return {
    mac,
    expiry: new Date(license.expires_at).toISOString(),
    name,
    organization: typeof organization === 'string' ? organization : name,
  };
}
