import { outboxFolder } from '@/lib/vendor/mail/send-mail';
import { startServer } from '@/server/serve';
import { runCommand } from '@/server/run-command';
import { stopRequest } from '@/server/stop-request';
import { DEFAULT_DATA_DIRECTORY } from '@/server/storage';
import { withTeardown } from '@/server/teardown';
import { CHECK_SECONDS, startExampleApp } from './example-app';
import { FEATURED_EMAIL } from './licenses';
import { keepApartFromRealData } from './keep-apart';
import { ensureSampleData, type SignIns } from './sample-data';

const DEMO_PORT = '3100';
const SUFFIX = '-demo';

function welcome(server: string, app: string, signIns: SignIns): string {
  return `
The demo is ready.

Dashboard        ${server}/dashboard
  Email          ${signIns.email}
  Password       ${signIns.password}
Customer portal  ${server}/portal
  License key    ${signIns.licenseKey}
  Or by email    ${FEATURED_EMAIL}
  Mail goes to   ${outboxFolder()}
API reference    ${server}/api-reference
  API token      ${signIns.apiToken}
Example app      ${app}

The app runs on Example Bakery's license. Suspend that, and it is on its free tier within ${CHECK_SECONDS} seconds.
Its license page takes the dashboard's password.
Ctrl-C stops everything.
`;
}

await runCommand(() =>
  withTeardown(async (teardown) => {
    const stopRequested = stopRequest();
    const { LICET_DATA_DIR, PORT } = process.env;
    keepApartFromRealData({
      LICET_DATA_DIR: LICET_DATA_DIR?.trim() ? `${LICET_DATA_DIR}${SUFFIX}` : '',
      PORT: PORT?.trim() || DEMO_PORT,
    });
    const defaultDirectory = `${DEFAULT_DATA_DIRECTORY}${SUFFIX}`;
    const server = await startServer(teardown, { defaultDirectory });
    const signIns = await ensureSampleData(server);
    const app = await startExampleApp(teardown, server.address, signIns);
    console.log(welcome(server.address, app, signIns));
    await stopRequested;
  }),
);
