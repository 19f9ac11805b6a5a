import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { SMTPServer } from 'smtp-server';
import { parseMail } from './mail';
import { freePort } from './program';

/** A mail server on loopback that takes everything. Give a server its `env`. */
export async function startSmtp() {
  const received: Awaited<ReturnType<typeof parseMail>>[] = [];
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 100,
    async onData(stream, _session, done) {
      received.push(await parseMail(await buffer(stream)));
      done();
    },
  });
  const port = await freePort();
  await once(server.listen(port, '127.0.0.1'), 'listening');

  const mailTo = (address: string) => received.filter(({ to }) => to === address);

  /** Waits for the mail that `cause` brings to this address. */
  async function mailAfter(address: string, cause: () => Promise<unknown>) {
    const before = mailTo(address).length;
    await cause();
    for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(25)) {
      const mail = mailTo(address)[before];
      if (mail) return { ...mail, link: /http\S+/.exec(mail.text)![0] };
    }
    throw new Error(`No mail came for ${address}.`);
  }

  const env = { SMTP_URL: `smtp://127.0.0.1:${port}` };
  return { env, received, mailTo, mailAfter, stop: () => server.close() };
}
