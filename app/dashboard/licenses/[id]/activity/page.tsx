import type { ReactNode } from 'react';
import type { ScreenProps } from '@/components/dashboard/common/load';
import { AuditLog } from '@/components/dashboard/events/audit-log';

export default async function ActivityPage({
  params,
  searchParams,
}: ScreenProps): Promise<ReactNode> {
  return <AuditLog searchParams={searchParams} licenseId={(await params).id} />;
}
