import { join } from 'node:path';
import { generateKeyPair, issueLicense, type IssueOptions } from '../src/issuer';
import { createActivationRequest, type AnchorOptions } from '../src/node';
import { scratchFolder } from './scratch-folder';

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

export const vendorKeys = await generateKeyPair();

/** What an app is configured with. */
export const APP = { publicKey: vendorKeys.publicKey, product: 'atlas' };

export async function issue(options: Partial<IssueOptions> = {}): Promise<string> {
  const { privateKey } = vendorKeys;
  return (await issueLicense({ privateKey, product: 'atlas', id: 'lic_1', ...options })).file;
}

/** The folders of a machine that has never seen a license. */
export function freshMachine(): Required<AnchorOptions> & { anchorDirs: [string, string] } {
  const root = scratchFolder();
  const dataDir = join(root, 'data');
  return { dataDir, anchorDirs: [dataDir, join(root, 'cache')] };
}

export function requestFrom(machine: AnchorOptions, seats?: number): Promise<string> {
  return createActivationRequest({ ...machine, product: 'atlas', seats });
}
