import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { excerptOf, load, loadAll, type ScreenProps } from '@/components/dashboard/common/load';
import { productFilter } from '@/components/dashboard/common/options';
import { PendingTable } from '@/components/dashboard/devices/pending-table';
import { LicenseTable } from '@/components/dashboard/licenses/license-table';
import { ExposedKeysNotice } from '@/components/dashboard/signing/exposed-keys-notice';
import { TierCard } from '@/components/dashboard/team/tier-card';
import { ButtonLink } from '@/components/ui/button';
import { Card, ViewAll } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { getOverview, listLicenses, listPendingBindings, listProducts } from '@/lib/app/operations';
import { AttentionCard } from './attention-card';
import { Charts } from './charts';

const ROWS = 5;
const SOON_DAYS = 30;
const EXPIRING_SOON = {
  detailed_status: 'active',
  sort: 'expires_at',
  expires: `next_${SOON_DAYS}_days`,
};
const PERIODS = ['7', '90', '365'].map((value) => ({ value, label: `Last ${value} days` }));

/** What has failed, how things are going, and what is coming up. */
export async function Overview({
  searchParams,
}: Pick<ScreenProps, 'searchParams'>): Promise<ReactNode> {
  const asked = await searchParams;
  const products = await loadAll(listProducts);
  const product = products.find(({ id }) => id === asked.product_id);
  const ofProduct: Record<string, string> = product ? { product_id: product.id } : {};
  const days = PERIODS.find(({ value }) => value === asked.days)?.value;
  const soon = { ...EXPIRING_SOON, ...ofProduct };
  const [counts, waiting, expiring] = await Promise.all([
    load(getOverview, { query: { days, ...ofProduct } }),
    load(listPendingBindings, { query: { limit: ROWS, ...ofProduct } }),
    load(listLicenses, { query: { limit: ROWS, ...soon } }),
  ]);

  return (
    <>
      <PageHeader
        title="Overview"
        actions={
          <ButtonLink variant="primary" href="/dashboard/licenses/new">
            Issue license
          </ButtonLink>
        }
      />
      <AttentionCard />
      <ExposedKeysNotice />
      <Filters
        selects={[
          { name: 'days', label: 'Period', blank: 'Last 30 days', options: PERIODS },
          productFilter(products.length > 1 ? products : []),
        ]}
      >
        <p className="self-center text-xs text-muted">Days are in UTC.</p>
      </Filters>
      <Charts counts={counts.days} />
      <Card
        flush
        title="Waiting for approval"
        actions={<ViewAll href={`/dashboard/approvals?${new URLSearchParams(ofProduct)}`} />}
      >
        <PendingTable listing={excerptOf(waiting)} />
      </Card>
      <Card
        flush
        title={`Expiring within ${SOON_DAYS} days`}
        actions={<ViewAll href={`/dashboard/licenses?${new URLSearchParams(soon)}`} />}
      >
        {expiring.items.length > 0 ? (
          <LicenseTable listing={excerptOf(expiring)} />
        ) : (
          <EmptyState title="Nothing expires soon" />
        )}
      </Card>
      <TierCard />
    </>
  );
}
