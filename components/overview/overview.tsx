import { DAY_MS } from '@licet/sdk/core';
import type { ReactNode } from 'react';
import { load, type Listing } from '@/components/dashboard/load';
import { PendingTable } from '@/components/devices/pending-table';
import { LicenseTable } from '@/components/licenses/license-table';
import { PlanCard } from '@/components/team/plan-card';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import type { Page } from '@/lib/api/list-operation';
import { listLicenses, listPendingBindings } from '@/lib/operations';

const ROWS = 5;
const SOON_DAYS = 30;

function expiringSoon(): Record<string, string> {
  const expires_before = new Date(Date.now() + SOON_DAYS * DAY_MS).toISOString();
  return { status: 'active', expires_before };
}

/** The top of a list, without its paging. */
function excerpt<Item>({ items }: Page<Item>): Listing<Item> {
  return { items, next_cursor: null, asked: {} };
}

function Section(props: { title: string; href: string; children: ReactNode }): ReactNode {
  const viewAll = (
    <ButtonLink small variant="ghost" href={props.href}>
      View all
    </ButtonLink>
  );
  return (
    <Card flush title={props.title} actions={viewAll}>
      {props.children}
    </Card>
  );
}

/** What needs attention, and then what is new. */
export async function Overview(): Promise<ReactNode> {
  const soon = expiringSoon();
  const [waiting, expiring, newest] = await Promise.all([
    load(listPendingBindings, { query: { limit: ROWS } }),
    load(listLicenses, { query: { limit: ROWS, ...soon } }),
    load(listLicenses, { query: { limit: ROWS } }),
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
      <PlanCard />
      {waiting.items.length > 0 && (
        <Section title="Waiting for approval" href="/dashboard/approvals">
          <PendingTable listing={excerpt(waiting)} />
        </Section>
      )}
      {expiring.items.length > 0 && (
        <Section
          title={`Expiring within ${SOON_DAYS} days`}
          href={`/dashboard/licenses?${new URLSearchParams(soon)}`}
        >
          <LicenseTable listing={excerpt(expiring)} />
        </Section>
      )}
      <Section title="Newest licenses" href="/dashboard/licenses">
        <LicenseTable listing={excerpt(newest)} />
      </Section>
    </>
  );
}
