import { mailResetLink } from './accounts/reset-password';
import { countActiveLicenses } from './counters/active-licenses';
import { sendQueuedMail } from './mail/queue-mail';
import type { Job } from './platform/queue';
import { mailPortalLinks } from './portal/request-link';
import { announceExpiries } from './schedule/announce-expiries';
import { cleanUp } from './schedule/clean-up';
import { handleStripeEvent } from './stripe/handle-event';
import { reconcileEveryVendor, reconcileVendor } from './stripe/reconcile';
import { checkEveryGrant, checkGrant } from './wallets/check-grant';
import { deliverWebhook } from './webhooks/deliver';

/** Every kind of job that the worker runs. */
export const JOBS: Job<unknown>[] = [
  announceExpiries,
  cleanUp,
  countActiveLicenses,
  deliverWebhook,
  handleStripeEvent,
  reconcileEveryVendor,
  reconcileVendor,
  sendQueuedMail,
  mailResetLink,
  mailPortalLinks,
  checkEveryGrant,
  checkGrant,
];
