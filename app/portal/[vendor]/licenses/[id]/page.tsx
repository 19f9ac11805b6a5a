import type { ReactNode } from 'react';
import { LicensePage } from '@/components/customer/portal/license-page';
import { VisitorFrame } from '@/components/customer/portal/portal-frame';
import {
  cursorOf,
  requireBrand,
  requireHolding,
  titled,
  type PortalProps,
} from '@/components/customer/portal/visitor';
import { readDownloads } from '@/lib/sales/portal/downloads';
import { readOverview } from '@/lib/sales/portal/read-overview';

export const generateMetadata = titled('Your license');

export default async function OwnLicensePage(
  props: PortalProps<{ id: string }>,
): Promise<ReactNode> {
  const { vendor, id } = await props.params;
  const holding = await requireHolding(id, await requireBrand(vendor));
  const cursor = await cursorOf(props);
  return (
    <VisitorFrame visitor={holding.visitor}>
      <LicensePage
        visitor={holding.visitor}
        overview={await readOverview(holding, cursor)}
        downloads={await readDownloads(holding)}
        isFirstPage={!cursor}
        fileWasRefused={(await props.searchParams).notice === 'file-refused'}
      />
    </VisitorFrame>
  );
}
