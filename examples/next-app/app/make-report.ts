'use server';

import { requireLicense } from '@licet/sdk/next';
import { headers } from 'next/headers';
import { license } from '../license';

// An action can be called through any page, an unprotected one too, so it checks for itself.
export async function makeReport(): Promise<string> {
  const verdict = await requireLicense(license, await headers());
  return verdict.valid ? 'The report is ready.' : verdict.message;
}
