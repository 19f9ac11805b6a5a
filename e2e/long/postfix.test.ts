// Postfix delays its refusals of the sender, the client and relaying until RCPT TO.
import { afterAll, describe, expect, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { hurryJobs, jobsDone } from '@/e2e/support/jobs';
import { startPostfix } from '@/e2e/support/postfix';
import { freePort } from '@/e2e/support/program';

const port = await freePort();
const { server, api } = await startApi({
  env: { SMTP_URL: `smtp://127.0.0.1:${port}`, LICET_MAIL_FROM: 'keys@example.com' },
});
afterAll(() => server.stop());

const newest = async () => (await api.data('GET /mails'))[0];

async function send(email: string) {
  await api.data('POST /mails/test', { email });
  await jobsDone(server);
  return newest();
}

const rejectingSenders = (action: string) => ({
  smtpd_sender_restrictions: `check_sender_access static:{${action}}`,
});

describe.runIf(process.getuid?.() === 0)('Postfix', () => {
  test.each([
    ['553 5.7.1 <keys@example.com>: Sender', rejectingSenders('553 5.7.1 not owned by user')],
    ['550 5.1.0 <keys@example.com>: Sender', { smtpd_reject_unlisted_sender: 'yes' }],
    [
      '554 5.7.1 <root@example.com>: Relay',
      {
        mydestination: '',
        mynetworks: '127.0.0.2',
        smtpd_relay_restrictions: 'reject_unauth_destination',
      },
    ],
  ])('answers %s, and gets the mail once that is mended', async (answer, settings) => {
    const refusing = await startPostfix(settings, port);
    expect(await send('root@example.com')).toMatchObject({
      status: 'retrying',
      error: expect.stringContaining(answer),
    });
    await refusing.stop();

    const mended = await startPostfix({}, port);
    await hurryJobs(server);
    expect([(await newest()).status, mended.taken()]).toEqual(['sent', 1]);
  });

  test('does not know the recipient, which is final', async () => {
    await startPostfix({}, port);
    expect(await send('nobody@example.com')).toMatchObject({
      status: 'failed',
      error: expect.stringContaining('550 5.1.1'),
    });
    expect(
      await server.sql("SELECT FROM graphile_worker.jobs WHERE task_identifier = 'deliver_mail'"),
    ).toEqual([]);
  });
});
