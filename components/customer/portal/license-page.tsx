import type { ReactNode } from 'react';
import { Form } from '@/components/ui/form/form';
import { withZone } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { StatusBadge } from '@/components/ui/status-badge';
import type { Downloads } from '@/lib/sales/portal/downloads';
import type { Overview } from '@/lib/sales/portal/read-overview';
import type { Visitor } from '@/lib/sales/portal/session';
import { openBilling } from './actions';
import { DeviceList } from './device-list';
import { DomainCard } from './domain-card';
import { DownloadList } from './download-list';
import { FeatureList } from './feature-list';
import { FileLink } from './file-link';
import { KeyCard } from './key-card';
import { LicenseDetails } from './license-details';
import { OwnerCard } from './owner-card';
import { homeOf, licensePath } from './visitor';

interface Props {
  visitor: Visitor;
  overview: Overview;
  downloads: Downloads;
  isFirstPage: boolean;
  fileWasRefused: boolean;
}

export function LicensePage({
  visitor,
  overview,
  downloads,
  isFirstPage,
  fileWasRefused,
}: Props): ReactNode {
  const { license, features, billing, may } = overview;
  const { verdict } = license;
  const path = licensePath(visitor.brand, license.id);
  return (
    <>
      <PageHeader
        parent={
          visitor.by === 'email' ? { href: homeOf(visitor), label: 'Your licenses' } : undefined
        }
        title={license.product_name}
        badge={<StatusBadge status={license.detailed_status} />}
        actions={
          <>
            {billing === 'open' && (
              <Form
                variant="secondary"
                submit="Manage billing"
                action={openBilling.bind(null, license.id)}
              />
            )}
            {may.downloadFile && (
              <FileLink path={path} variant="primary">
                Download license file
              </FileLink>
            )}
          </>
        }
      />
      {verdict.status !== 'active' && (
        <Notice tone={verdict.status === 'blocked' ? 'bad' : 'warn'}>
          {withZone(verdict.message)}
        </Notice>
      )}
      {fileWasRefused && (
        <Notice tone="bad" role="alert">
          That file is not available. This page shows the files you can download now.
        </Notice>
      )}
      <KeyCard overview={overview} />
      <LicenseDetails overview={overview} />
      <DownloadList
        path={path}
        downloads={downloads}
        renewal={
          billing === 'open' && overview.renewal ? (
            <Form variant="secondary" submit="Renew" action={openBilling.bind(null, license.id)} />
          ) : (
            <p className="text-muted">Ask {visitor.brand.name} for a renewal.</p>
          )
        }
      />
      <DomainCard overview={overview} />
      <FeatureList features={features} license={license} />
      <DeviceList path={path} overview={overview} isFirstPage={isFirstPage} />
      {visitor.by === 'key' && <OwnerCard overview={overview} slug={visitor.brand.slug} />}
    </>
  );
}
