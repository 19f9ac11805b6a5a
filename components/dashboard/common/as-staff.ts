import { refresh } from 'next/cache';
import { redirect } from 'next/navigation';
import { attempt } from '@/components/ui/form/attempt';
import { withFormKey } from '@/components/ui/form/idempotency-key';
import type { Outcome } from '@/components/ui/form/outcome';
import { VENDOR_FIELD } from '@/components/ui/form/shown-vendor';
import { requireStaff, type Staff } from '@/lib/vendor/accounts/staff';

type Done = Outcome & { redirectTo?: string };

/**
 * Does the work of a dashboard form as the signed-in person, then brings the page up to date. Each
 * operation that `work` calls happens once for each record, however often the form is sent.
 */
export async function asStaff<Extra>(
  data: FormData,
  work: (staff: Staff) => Promise<Done & Extra> | Promise<void>,
): Promise<Outcome | (Outcome & Extra)> {
  const staff = await requireStaff();
  if (data.get(VENDOR_FIELD) !== staff.vendorId)
    return { error: `You are in ${staff.vendor.name} now, and this page is not. Reload it.` };

  const outcome: Done = await attempt(() => work(withFormKey(staff, data)));
  if (outcome.error && !outcome.alreadyDone) return outcome;
  refresh();
  return outcome.redirectTo ? redirect(outcome.redirectTo) : outcome;
}
