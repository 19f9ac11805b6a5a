import { requireLicense } from '@licet/sdk/next';
import { LicensePage } from '@licet/sdk/react';
import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { isAdmin } from '../../../lib/auth';
import { license } from '../../../lib/license';
import { wordsFor, type PageProps } from '../../../lib/locales';
import { ActionForm } from '../action-form';
import { signInAsAdmin } from '../actions';

export default async function License({ params }: PageProps): Promise<ReactNode> {
  const { locale } = await params;
  const { license: title, projects, reports } = wordsFor(locale);
  if (await isAdmin()) {
    const names = { projects, reports, export: 'Export', max_projects: projects };
    return <LicensePage labels={{ title }} names={names} locale={locale} />;
  }

  const { message } = await requireLicense(license, await headers());
  return (
    <>
      <h1>{title}</h1>
      <p>{message} An admin can change the license.</p>
      <ActionForm action={signInAsAdmin.bind(null, locale)} label="Sign in">
        <label>
          Admin password <input name="password" type="password" required />
        </label>
      </ActionForm>
    </>
  );
}
