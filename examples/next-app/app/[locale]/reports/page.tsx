import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { LOCALES, wordsFor, type PageProps } from '../../../lib/locales';
import { ActionForm } from '../action-form';
import { makeReport } from '../actions';

export default async function Reports({ params }: PageProps): Promise<ReactNode> {
  const { locale } = await params;
  // The middleware asks for the feature `reports` under the listed locales, so there must be no other.
  if (!LOCALES.includes(locale.toLowerCase())) notFound();
  return (
    <>
      <h1>{wordsFor(locale).reports}</h1>
      <ActionForm action={makeReport} label="Make a report" />
    </>
  );
}
