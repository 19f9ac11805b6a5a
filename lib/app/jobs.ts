import { mailResetLink } from '@/lib/vendor/accounts/reset-password';
import { countActiveLicenses } from '@/lib/runtime/counters/active-licenses';
import { deliverMail, sendQueuedMail } from '@/lib/vendor/mail/deliver-mail';
import { continueBulkChange } from '@/lib/licensing/bulk/apply-bulk-change';
import { resendUndelivered } from '@/lib/vendor/webhooks/resend';
import type { Job } from '@/lib/platform/queue';
import { mailPortalLinks } from '@/lib/sales/portal/request-link';
import { removeUnusedBlobs } from '@/lib/delivery/storage/remove-unused';
import { announceExpiries } from './schedule/announce-expiries';
import { cleanUp } from './schedule/clean-up';
import { handleStripeEvent } from '@/lib/sales/stripe/handle-event';
import { reconcileEveryVendor, reconcileVendor } from '@/lib/sales/stripe/reconcile-events';
import { checkEveryGrant, checkGrant } from '@/lib/sales/wallets/check-grant';
import { deliverWebhook } from '@/lib/vendor/webhooks/deliver-webhook';

/** Every kind of job that the worker runs. */
export const JOBS: Job<unknown>[] = [
  announceExpiries,
  cleanUp,
  countActiveLicenses,
  deliverWebhook,
  handleStripeEvent,
  reconcileEveryVendor,
  reconcileVendor,
  resendUndelivered,
  continueBulkChange,
  deliverMail,
  sendQueuedMail,
  mailResetLink,
  mailPortalLinks,
  checkEveryGrant,
  checkGrant,
  removeUnusedBlobs,
];
