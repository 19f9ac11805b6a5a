import { deviceToken } from './device-token';
import type { Format } from './format';
import { rsaJson } from './rsa-json';
import { signedJson } from './signed-json';
import { smcPem } from './smc-pem';

/** In the order in which they are looked for: a name in JSON may spell a marker, and a token has none. */
export const FORMATS = {
  'signed-json': signedJson,
  'rsa-json': rsaJson,
  'smc-pem': smcPem,
  'device-token': deviceToken,
} satisfies Record<string, Format>;

export type OtherFormat = keyof typeof FORMATS;

export type FormatName = 'licet' | OtherFormat;

export const OTHER_FORMATS = Object.keys(FORMATS).sort() as OtherFormat[];

export const FORMAT_NAMES: FormatName[] = ['licet', ...OTHER_FORMATS];
