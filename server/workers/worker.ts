import { keepSetupLink } from '@/lib/vendor/accounts/setup-link';
import { flushBackgroundWork } from '@/lib/platform/background';
import { closeDatabase } from '@/lib/platform/database';
import { serve, withListener } from '../serve';
import { stopRequest } from '../stop-request';
import { withTeardown } from '../teardown';
import { shareMetrics } from './metrics';
import { READY } from './primary';

/** One of the processes of `licet start --workers`. Its settings are those that the primary prepared. */
export async function workerCommand(): Promise<void> {
  const number = process.env.LICET_WORKER;
  if (!number || !process.send) throw new Error('Use "licet start --workers <count>".');
  const stopRequested = stopRequest();
  keepSetupLink();
  shareMetrics(number);
  await withTeardown(async (teardown) => {
    teardown.add(closeDatabase);
    teardown.add(flushBackgroundWork);
    await withListener(teardown, (listener) => serve(teardown, listener));
    process.send?.(READY);
    await stopRequested;
  });
}
