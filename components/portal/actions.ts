'use server';

import { refresh } from 'next/cache';
import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { attempt } from '@/components/form/attempt';
import type { Outcome } from '@/components/form/outcome';
import { ApiError } from '@/lib/api/errors';
import { freeSeatAsCustomer } from '@/lib/devices/free-seat';
import { exchangeFile } from '@/lib/offline/exchange-file';
import { clientAddress } from '@/lib/platform/address';
import { ID_PATTERN } from '@/lib/platform/ids';
import { signInWithKey } from '@/lib/portal/sign-in';
import { currentVisitor, keepSession } from './visitor';

export async function signIn(data: FormData): Promise<Outcome> {
  return attempt(async () => {
    const key = String(data.get('key') ?? '');
    await keepSession(await signInWithKey(key, clientAddress(await headers())));
    redirect('/portal');
  });
}

export async function signOut(): Promise<void> {
  await keepSession();
  redirect('/portal');
}

export async function freeSeat(deviceId: string): Promise<Outcome> {
  return attempt(async () => {
    const { ctx, licenseId } = (await currentVisitor()) ?? redirect('/portal');
    // The browser sends the id back, so it may be anything.
    const id = String(deviceId);
    if (!ID_PATTERN.test(id)) throw new ApiError('NOT_FOUND', 'There is no such device.');
    await freeSeatAsCustomer(ctx, licenseId, id);
    refresh();
  });
}

export async function uploadOfflineFile(data: FormData): Promise<Outcome> {
  return attempt(async () => {
    const { ctx, licenseId } = (await currentVisitor()) ?? redirect('/portal');
    const text = String(data.get('file') ?? '');
    const { file, filename } = await exchangeFile(ctx, licenseId, text, 'customer').finally(
      refresh,
    );
    return file && filename ? { download: { file, filename } } : {};
  });
}
