import type { ReactNode } from 'react';
import { LicensePage } from '@/components/portal/license-page';
import { VisitorFrame } from '@/components/portal/portal-frame';
import {
  cursorOf,
  requireBrand,
  requireHolding,
  titled,
  type PortalProps,
} from '@/components/portal/visitor';
import { readOverview } from '@/lib/portal/overview';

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
        isFirstPage={!cursor}
        fileWasRefused={(await props.searchParams).notice === 'file-refused'}
      />
    </VisitorFrame>
  );
}
