import { sendQueuedMail } from './mail/queue-mail';
import type { Job } from './platform/queue';

/** Every kind of job that the worker runs. */
export const JOBS: Job<unknown>[] = [sendQueuedMail];
