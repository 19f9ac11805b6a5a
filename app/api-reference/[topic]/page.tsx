import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { OperationCard } from '@/components/public/api-reference/operation-card';
import { topics, type Topic } from '@/components/public/api-reference/topics';
import { PageHeader } from '@/components/ui/page-header';
import { settings } from '@/lib/platform/settings';

interface Props {
  params: Promise<{ topic: string }>;
}

async function findTopic({ params }: Props): Promise<Topic> {
  const { topic } = await params;
  return topics().find(({ slug }) => slug === topic) ?? notFound();
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: `${(await findTopic(props)).name} · API reference` };
}

export default async function TopicPage(props: Props): Promise<ReactNode> {
  const { name, entries } = await findTopic(props);
  return (
    <>
      <PageHeader title={name} />
      {entries.map((entry) => (
        <OperationCard key={entry.operationId} entry={entry} origin={settings().LICET_URL} />
      ))}
    </>
  );
}
