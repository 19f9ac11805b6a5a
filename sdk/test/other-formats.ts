import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FORMAT_NAMES, type OtherFormat } from '../src/formats/writing';

export const samplePath = (name: string): string => join(import.meta.dirname, 'samples', name);

/** A file that was not written by this SDK. */
export function sample(format: OtherFormat): string {
  return readFileSync(samplePath(`${format}.${format.endsWith('json') ? 'json' : 'lic'}`), 'utf8');
}

export const sampleKey = (format: string): string =>
  readFileSync(samplePath(`${format}.pub.pem`), 'utf8');

export const MAC = '02:00:5e:10:21:28';

/** With these, all four samples are active. */
export const SAMPLE_OPTIONS = {
  formats: FORMAT_NAMES,
  publicKey: ['device-token', 'signed-json', 'rsa-json'].map(sampleKey),
  secret: 'sample-shared-secret',
  fingerprint: MAC,
  now: new Date('2026-12-01T00:00:00Z'),
};
