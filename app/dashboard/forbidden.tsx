import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { PageHeader } from '@/components/ui/page-header';

export default function Forbidden(): ReactNode {
  return (
    <PageHeader
      title="Your role cannot open this page"
      description="An owner or an admin of your team can give you another role."
      actions={<ButtonLink href="/dashboard">Go to the overview</ButtonLink>}
    />
  );
}
