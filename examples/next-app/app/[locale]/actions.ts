'use server';

// An action can be called through any page, an open one too, so each checks for itself.
import { limitOf, requireLicense } from '@licet/sdk/next';
import { AuthError } from 'next-auth';
import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { signIn } from '../../lib/auth';
import { database } from '../../lib/database';
import { license } from '../../lib/license';
import { LOCALES } from '../../lib/locales';

export async function addProject(): Promise<string> {
  const verdict = await requireLicense(license, await headers(), { feature: 'projects' });
  if (!verdict.valid) return verdict.message;
  const count = Number((await database.get('projects')) ?? 0) + 1;
  const limit = limitOf(verdict, 'max_projects');
  if (count > limit) return `This plan has room for ${limit} projects.`;
  await database.set('projects', `${count}`);
  return `Project ${count} has been added.`;
}

export async function makeReport(): Promise<string> {
  const verdict = await requireLicense(license, await headers(), { feature: 'reports' });
  return verdict.valid ? 'The report is ready.' : verdict.message;
}

export async function signInAsAdmin(locale: string, _: string, form: FormData): Promise<string> {
  try {
    await signIn('credentials', { password: form.get('password'), redirect: false });
  } catch (error) {
    if (error instanceof AuthError) return 'That is not the password.';
    throw error;
  }
  redirect(`/${LOCALES.includes(locale) ? locale : 'en'}/license`);
}
