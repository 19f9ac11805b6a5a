import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import type { ScreenProps } from '@/components/dashboard/common/load';
import { AuditLog } from '@/components/dashboard/events/audit-log';
import { PageHeader } from '@/components/ui/page-header';

export const metadata: Metadata = { title: 'Audit log' };

export default function AuditLogPage({ searchParams }: ScreenProps): ReactNode {
  return (
    <>
      <PageHeader title="Audit log" description="Every change, with who made it and from where." />
      <AuditLog searchParams={searchParams} />
    </>
  );
}
