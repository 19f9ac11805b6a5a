import type { ReactNode } from 'react';
import { licenseStatus } from '@/components/licenses/license-words';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { StatusBadge } from '@/components/ui/status-badge';
import type { Overview } from '@/lib/portal/overview';
import { signOut } from './actions';
import { BillingButton } from './billing-button';
import { DeviceList } from './device-list';
import { FeatureList } from './feature-list';
import { FileLink } from './file-link';
import { LicenseFacts } from './license-facts';

interface Props {
  overview: Overview;
  isFirstPage: boolean;
  fileWasRefused: boolean;
}

export function LicensePage({ overview, isFirstPage, fileWasRefused }: Props): ReactNode {
  const { vendorName, license, features, devices, may } = overview;
  const { verdict } = license;
  return (
    <>
      <header className="border-b bg-surface">
        <div className="mx-auto flex max-w-4xl items-center justify-between gap-4 px-4 py-2.5">
          <p className="min-w-0 truncate text-base font-semibold">{vendorName}</p>
          <form action={signOut}>
            <Button type="submit" variant="ghost">
              Sign out
            </Button>
          </form>
        </div>
      </header>
      <main className="mx-auto flex max-w-4xl flex-col gap-5 px-4 py-8">
        <PageHeader
          title={license.product_name}
          badge={<StatusBadge status={licenseStatus(license)} />}
          actions={
            <>
              <BillingButton />
              {may.downloadFile && <FileLink variant="primary">Download license file</FileLink>}
            </>
          }
        />
        {verdict.status !== 'active' && (
          <Notice tone={verdict.status === 'blocked' ? 'bad' : 'warn'}>{verdict.message}</Notice>
        )}
        {fileWasRefused && (
          <Notice tone="bad" role="alert">
            That file is not available. This page shows the files you can download now.
          </Notice>
        )}
        <LicenseFacts license={license} />
        <FeatureList features={features} license={license} />
        <DeviceList devices={devices} may={may} isFirstPage={isFirstPage} />
      </main>
    </>
  );
}
