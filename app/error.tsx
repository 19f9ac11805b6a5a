'use client';

import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { CenteredPage } from '@/components/ui/centered-page';

interface Props {
  error: { digest?: string };
  retry: () => void;
}

export default function ErrorPage({ error, retry }: Props): ReactNode {
  const pointer = error.digest ? ` The server’s log has the cause, under ${error.digest}.` : '';
  return (
    <CenteredPage title="Something went wrong" description={`This page could not load.${pointer}`}>
      <Button onClick={retry}>Try again</Button>
    </CenteredPage>
  );
}
