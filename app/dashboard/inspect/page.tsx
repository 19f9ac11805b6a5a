import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Inspector } from '@/components/dashboard/offline/inspector';
import { PageHeader } from '@/components/ui/page-header';

export const metadata: Metadata = { title: 'Inspect a file' };

export default function InspectPage(): ReactNode {
  return (
    <>
      <PageHeader
        title="Inspect a file"
        description="See what a license file in any format holds, and why it fails. Nothing is stored."
      />
      <Inspector />
    </>
  );
}
