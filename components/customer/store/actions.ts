'use server';

import { redirect } from 'next/navigation';
import { attempt } from '@/components/ui/form/attempt';
import type { Outcome } from '@/components/ui/form/outcome';
import { found } from '@/lib/api/errors';
import { customerLicenseFile } from '@/lib/licensing/files/customer-file';
import { readReceipt } from '@/lib/sales/stripe/receipt';
import { startCheckout } from '@/lib/sales/stripe/store';
import { markVisitor, requireStore } from './visitor';

export async function buy(slug: string, offerId: string, data: FormData): Promise<Outcome> {
  const store = await requireStore(slug);
  return attempt(async () => {
    const quantity = Number(data.get('quantity') ?? 1);
    redirect(await startCheckout(store, await markVisitor(), { offerId, quantity }));
  });
}

export async function downloadFile(slug: string, sessionId: string, id: string): Promise<Outcome> {
  const store = await requireStore(slug);
  return attempt(async () => {
    const { licenses } = await readReceipt(store, await markVisitor(), String(sessionId));
    const license = found(
      licenses.find((bought) => bought.id === id),
      'license',
    );
    return { download: await customerLicenseFile(store.ctx, license.id) };
  });
}
