import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { afterAll, expect, test } from 'vitest';
import { hurryJobs, jobsDone } from '@/e2e/support/jobs';
import { mailTo, nextMail, parseMail } from '@/e2e/support/mail';
import { type RunningServer, startServer } from '@/e2e/support/server';
import { freePort } from '@/e2e/support/program';
import { transaction } from '@/lib/api/transaction';
import { type Context, systemContext } from '@/lib/api/context';
import { queueMail } from '@/lib/vendor/mail/queue-mail';
import { closeDatabase } from '@/lib/platform/database';

const received: { recipients: string[]; mail: Awaited<ReturnType<typeof parseMail>> }[] = [];
let busy = false;
const refusal = (responseCode: number, words = 'No') =>
  Object.assign(new Error(words), { responseCode });

const smtp = new SMTPServer({
  disabledCommands: ['STARTTLS'],
  allowInsecureAuth: true,
  disableReverseLookup: true,
  onAuth: ({ username, password }, _session, done) =>
    password === 'p@ss' ? done(null, { user: username }) : done(refusal(535)),
  onRcptTo: ({ address }, _session, done) =>
    done(
      address.startsWith('nobody')
        ? refusal(550, '5.1.1 User unknown')
        : busy
          ? refusal(451)
          : null,
    ),
  async onData(stream, { envelope }, done) {
    const recipients = envelope.rcptTo.map(({ address }) => address);
    received.push({ recipients, mail: await parseMail(await buffer(stream)) });
    done();
  },
});
const port = await freePort();
await once(smtp.listen(port, '127.0.0.1'), 'listening');

let server: RunningServer = await startServer({
  env: { SMTP_URL: `smtp://licet:p%40ss@127.0.0.1:${port}`, LICET_MAIL_FROM: 'keys@example.com' },
});
Object.assign(process.env, { DATABASE_URL: server.databaseUrl, LICET_SECRET: server.secret });
const [vendor] = await server.sql(`UPDATE vendors SET name = 'Äcme, "Tools" <x>' RETURNING *`);
const inTransaction = (work: (ctx: Context) => Promise<unknown>) =>
  transaction(systemContext(vendor.id), work);
const queued = () => server.sql('SELECT payload::text FROM graphile_worker._private_jobs');

async function send(mail: Partial<Parameters<typeof queueMail>[1]>) {
  received.length = 0;
  await inTransaction((ctx) =>
    queueMail(ctx, { to: 'a@example.com', subject: 'S', text: 'T', ...mail }),
  );
  await jobsDone(server);
}

afterAll(async () => {
  await Promise.all([closeDatabase(), server.stop()]);
  smtp.close();
});

test("users' text stays text in the headers and the body", async () => {
  const text = '<b>Grüße</b>\n.\nRCPT TO:<other@example.com>\n';
  const attachments = [{ filename: 'atlas.lic', file: 'signed' }];
  await send({ subject: 'Schlüssel\r\nBcc: other@example.com', text, attachments });
  expect(received).toMatchObject([
    {
      recipients: ['a@example.com'],
      mail: {
        from: { name: vendor.name, address: 'keys@example.com' },
        subject: 'Schlüssel Bcc: other@example.com',
        text,
        attachments,
      },
    },
  ]);
});

test('an address with a comma in it is one recipient', async () => {
  await send({ to: 'root,a@example.com' });
  expect(received.map(({ recipients }) => recipients)).toEqual([['"root,a"@example.com']]);
});

test('a change that fails sends nothing', async () => {
  received.length = 0;
  const failing = inTransaction(async (ctx) => {
    await queueMail(ctx, { to: 'a@example.com', subject: 'S', text: 'T' });
    throw new Error('Undone');
  });
  await expect(failing).rejects.toThrow('Undone');
  await jobsDone(server);
  expect(received).toEqual([]);
});

test('mail waits, encrypted, while the server is busy', async () => {
  busy = true;
  await send({ text: 'SECRET-KEY' });
  expect(await queued()).toEqual([{ payload: expect.not.stringMatching(/SECRET-KEY|example/) }]);
  expect(JSON.stringify(await server.sql('TABLE mail_messages'))).not.toContain('SECRET-KEY');
  busy = false;
  await hurryJobs(server);
  expect(received.map(({ mail }) => mail.text.trim())).toEqual(['SECRET-KEY']);
});

test('an unknown recipient is logged and not tried again', async () => {
  await send({ to: 'nobody@example.com' });
  await server.waitFor(/refused a recipient/);
  expect(await queued()).toEqual([]);
});

test('without SMTP_URL, mail goes to an outbox that the log points to', async () => {
  await server.stop();
  server = await startServer({ databaseUrl: server.databaseUrl });
  await send({ subject: 'Kept' });
  expect(await nextMail(server, 'a@example.com')).toMatchObject({ subject: 'Kept' });
  expect(await mailTo(server, 'a@example.com')).toHaveLength(1);
  const [, file] = await server.waitFor(/"file":"(.+?)"/);
  expect(file).toContain(`${server.dataDirectory}/outbox/`);
});
