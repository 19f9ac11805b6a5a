import { checkFeature, requireLicense } from '@licet/sdk/next';
import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { license } from '../../lib/license';
import { ActionForm } from './action-form';
import { addProject } from './actions';

export default async function Home(): Promise<ReactNode> {
  const verdict = await requireLicense(license, await headers());
  const exporting = checkFeature(verdict, 'export');
  return (
    <>
      <h1>{verdict.freeTier ? 'The free tier' : 'The app is licensed'}</h1>
      <p>{verdict.message}</p>
      <ul>
        {!verdict.freeTier && (
          <li>Licensed to: {verdict.license?.licensee?.name ?? 'not named'}</li>
        )}
        <li>Features: {verdict.features.join(', ')}</li>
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
      <ActionForm action={addProject} label="Add a project" />
    </>
  );
}
