import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { PageHeader } from '@/components/ui/page-header';

export default function NotFound(): ReactNode {
  return (
    <PageHeader
      title="Not found"
      description="It may have been deleted, or the address may be wrong."
      actions={<ButtonLink href="/dashboard">Go to the overview</ButtonLink>}
    />
  );
}
