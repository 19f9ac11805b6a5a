import { requireLicense } from '@licet/sdk/next';
import type { Metadata } from 'next';
import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { LicenseStatus } from '@/components/public/license-status';
import { ownLicense } from '@/lib/platform/own-license';

export const metadata: Metadata = { title: 'License status' };

export default async function LicenseStatusPage(): Promise<ReactNode> {
  // First, so that the settings are read for a request and not at build time.
  const requestHeaders = await headers();
  const license = ownLicense();
  return <LicenseStatus verdict={license && (await requireLicense(license, requestHeaders))} />;
}
