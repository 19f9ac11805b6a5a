import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { CenteredPage } from '@/components/ui/centered-page';

export default function NotFound(): ReactNode {
  return (
    <CenteredPage title="Page not found" description="Nothing lives at this address.">
      <ButtonLink href="/">Go to the start page</ButtonLink>
    </CenteredPage>
  );
}
