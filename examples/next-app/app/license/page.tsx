import { requireLicense } from '@licet/sdk/next';
import { headers } from 'next/headers';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { license } from '../../license';

export default async function LicensePage(): Promise<ReactNode> {
  const { valid, message } = await requireLicense(license, await headers());
  return (
    <>
      <h1>{valid ? 'The license is in order' : 'The app is locked'}</h1>
      <p>{message}</p>
      <Link href="/" prefetch={false}>
        {valid ? 'Open the app' : 'Try again'}
      </Link>
    </>
  );
}
