'use server';

import { refresh } from 'next/cache';
import { redirect } from 'next/navigation';
import { z } from 'zod';
import { attempt } from '@/components/ui/form/attempt';
import { withFormKey } from '@/components/ui/form/idempotency-key';
import type { Outcome } from '@/components/ui/form/outcome';
import { ApiError } from '@/lib/api/errors';
import { parsePart } from '@/lib/api/parse-part';
import { fingerprint as fingerprintField } from '@/lib/licensing/devices/binding';
import { freeSeatAsCustomer } from '@/lib/licensing/devices/free-seat';
import { customerLicenseFile } from '@/lib/licensing/files/customer-file';
import { exchangeFile } from '@/lib/runtime/offline/exchange-file';
import { ID_PATTERN } from '@/lib/platform/ids';
import { billingUrl, payerBillingUrl } from '@/lib/sales/portal/billing';
import { setOwnDomains } from '@/lib/sales/portal/domains';
import { replaceKeyAsOwner } from '@/lib/sales/portal/replace-key';
import { isOwner } from '@/lib/sales/portal/session';
import { currentVisitor, requireHolding } from './visitor';

export async function freeSeat(licenseId: string, deviceId: string): Promise<Outcome> {
  const { ctx, visitor } = await requireHolding(licenseId);
  return attempt(async () => {
    // The browser sends the id back, so it may be anything.
    const id = String(deviceId);
    if (!ID_PATTERN.test(id)) throw new ApiError('NOT_FOUND', 'There is no such device.');
    await freeSeatAsCustomer(ctx, licenseId, id, isOwner(visitor));
    refresh();
  });
}

export async function uploadOfflineFile(licenseId: string, data: FormData): Promise<Outcome> {
  const { ctx } = await requireHolding(licenseId);
  return attempt(async () => {
    const text = String(data.get('file') ?? '');
    const { file, filename, notice } = await exchangeFile(ctx, licenseId, text, 'customer').finally(
      refresh,
    );
    return file && filename ? { download: { file, filename }, notice } : {};
  });
}

export async function takeDeviceFile(licenseId: string, fingerprint: string): Promise<Outcome> {
  const { ctx } = await requireHolding(licenseId);
  return attempt(async () => {
    const given = parsePart(z.object({ fingerprint: fingerprintField }), { fingerprint });
    const download = await customerLicenseFile(ctx, licenseId, given.fingerprint);
    refresh();
    return { download };
  });
}

export async function replaceKey(licenseId: string, data: FormData): Promise<Outcome> {
  const holding = await requireHolding(licenseId);
  return attempt(async () => {
    await replaceKeyAsOwner({ ...holding, ctx: withFormKey(holding.ctx, data) });
    refresh();
  });
}

export async function saveDomains(licenseId: string, data: FormData): Promise<Outcome> {
  const holding = await requireHolding(licenseId);
  const domains = String(data.get('domains') ?? '').match(/[^\s,;]+/g) ?? [];
  return attempt(async () => {
    await setOwnDomains(holding, domains);
    refresh();
  });
}

export async function openBilling(licenseId: string): Promise<Outcome> {
  const holding = await requireHolding(licenseId);
  return attempt(async () => redirect(await billingUrl(holding)));
}

export async function openPayerBilling(subscriptionId: string): Promise<Outcome> {
  const visitor = (await currentVisitor()) ?? redirect('/portal');
  return attempt(async () => redirect(await payerBillingUrl(visitor, subscriptionId)));
}
