import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type AddressObject, simpleParser } from 'mailparser';
import type { RunningServer } from './server';

export async function parseMail(raw: Buffer) {
  const mail = await simpleParser(raw);
  return {
    from: mail.from!.value[0]!,
    to: (mail.to as AddressObject).value.map(({ address }) => address).join(),
    subject: mail.subject!,
    text: mail.text!,
    html: mail.html || '',
    headers: mail.headers,
    attachments: mail.attachments.map(({ filename, content }) => ({
      filename,
      file: `${content}`,
    })),
  };
}

/** What is in the server's outbox for this address, oldest first. */
export async function mailTo({ dataDirectory }: RunningServer, address: string) {
  const outbox = join(dataDirectory, 'outbox');
  const names = (await readdir(outbox).catch(() => [])).filter((name) => name.endsWith('.eml'));
  const all = names.sort().map(async (name) => parseMail(await readFile(join(outbox, name))));
  return (await Promise.all(all)).filter(({ to }) => to === address);
}

/** Waits until this address has had `count` mails, and gives the last of them. */
export async function nextMail(server: RunningServer, address: string, count = 1) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(50)) {
    const mail = (await mailTo(server, address))[count - 1];
    if (mail) return mail;
  }
  throw new Error(`No mail came for ${address}:\n${server.output()}`);
}
