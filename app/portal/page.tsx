import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { KeySignIn } from '@/components/portal/key-sign-in';
import { LicensePage } from '@/components/portal/license-page';
import { currentVisitor } from '@/components/portal/visitor';
import { ID_PATTERN } from '@/lib/platform/ids';
import { readOverview } from '@/lib/portal/overview';

export const metadata: Metadata = { title: 'Your license', robots: { index: false } };

interface Props {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export default async function PortalPage({ searchParams }: Props): Promise<ReactNode> {
  const visitor = await currentVisitor();
  if (!visitor) return <KeySignIn />;

  const query = await searchParams;
  const cursor = ID_PATTERN.exec(String(query.cursor ?? ''))?.[0];
  return (
    <LicensePage
      overview={await readOverview(visitor, cursor)}
      isFirstPage={!cursor}
      fileWasRefused={query.file === 'refused'}
    />
  );
}
