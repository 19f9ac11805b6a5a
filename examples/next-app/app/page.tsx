import { checkFeature, requireLicense } from '@licet/sdk/next';
import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { license } from '../license';
import { ReportButton } from './report-button';

export default async function Home(): Promise<ReactNode> {
  const verdict = await requireLicense(license, await headers());
  const exporting = checkFeature(verdict, 'export');
  return (
    <>
      <h1>The app is open</h1>
      <p>{verdict.message}</p>
      <ul>
        <li>Licensed to: {verdict.license?.licensee?.name ?? 'not named'}</li>
        <li>Plan: {verdict.license?.plan.name}</li>
        <li>Features: {verdict.features.join(', ') || 'none'}</li>
        <li>Source: {verdict.source}</li>
      </ul>
      <p>
        {exporting.enabled ? (
          <a href="/api/export" download>
            Export as CSV
          </a>
        ) : (
          exporting.message
        )}
      </p>
      <ReportButton />
    </>
  );
}
