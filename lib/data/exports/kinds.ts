import { activities } from '@/lib/data/reports/activities';
import { customerSummary } from '@/lib/data/reports/customer-summary';
import { licenseAudit } from '@/lib/data/reports/license-audit';
import { subscriptionSettlement } from '@/lib/data/reports/subscription-settlement';
import { usageLedger } from '@/lib/data/reports/usage-ledger';
import { usageSummary } from '@/lib/data/reports/usage-summary';
import { licenseSource } from './license-source';
import { reportSource } from './report-source';
import type { Source } from './source';
import { vendorSource } from './vendor-source';

const BY_KIND = {
  activities: reportSource(activities),
  'usage-ledger': reportSource(usageLedger),
  'usage-summary': reportSource(usageSummary),
  'license-audit': reportSource(licenseAudit),
  'customer-summary': reportSource(customerSummary),
  'subscription-settlement': reportSource(subscriptionSettlement),
  licenses: licenseSource,
  complete: vendorSource,
};

export type ExportKind = keyof typeof BY_KIND;

export const SOURCES: Record<ExportKind, Source> = BY_KIND;
export const EXPORT_KINDS = Object.keys(BY_KIND) as ExportKind[];
