import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadOne, type FrameProps } from '@/components/dashboard/common/load';
import { LicenseActions } from '@/components/dashboard/licenses/license-actions';
import { licenseHref, licenseName } from '@/components/shared/license-words';
import { withZone } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { StatusBadge } from '@/components/ui/status-badge';
import { Tabs } from '@/components/ui/tabs';
import { getLicense } from '@/lib/app/operations';

const TABS = {
  Summary: '',
  Devices: '/devices',
  Features: '/features',
  Usage: '/usage',
  Refusals: '/refusals',
  Activity: '/activity',
  Settings: '/settings',
};

export async function generateMetadata({ params }: FrameProps): Promise<Metadata> {
  return { title: licenseName(await loadOne(getLicense, (await params).id)) };
}

export default async function LicenseLayout({ params, children }: FrameProps): Promise<ReactNode> {
  const license = await loadOne(getLicense, (await params).id);
  const { verdict, customer_name, product_name, policy_name } = license;
  return (
    <>
      <PageHeader
        parent={{ href: '/dashboard/licenses', label: 'Licenses' }}
        title={licenseName(license)}
        badge={<StatusBadge status={license.detailed_status} />}
        description={[customer_name, product_name, policy_name].filter(Boolean).join(' · ')}
        actions={<LicenseActions license={license} />}
      />
      {verdict.status === 'blocked' && (
        <Notice tone="bad">{withZone(verdict.message)} Apps are refused.</Notice>
      )}
      {license.status === 'grace_period' && (
        <Notice tone="warn">{withZone(verdict.message)}</Notice>
      )}
      <Tabs label="License" base={licenseHref(license)} tabs={TABS} />
      {children}
    </>
  );
}
