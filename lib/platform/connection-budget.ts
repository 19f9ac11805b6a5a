import { settings } from './settings';

/** Besides the pools' connections there is one that watches for a silent database. */
const WATCH = 1;
const JOBS = 3;

/** How `LICET_DATABASE_CONNECTIONS` is shared among a process's pools. */
export function poolSizes(
  total: number = settings().LICET_DATABASE_CONNECTIONS,
): Record<'jobs' | 'direct' | 'prisma', number> {
  const direct = Math.floor(total / 6);
  return { jobs: JOBS, direct, prisma: total - WATCH - JOBS - direct };
}
