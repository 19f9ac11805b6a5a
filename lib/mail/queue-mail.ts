import type { Context } from '@/lib/api/context';
import { newId } from '@/lib/platform/ids';
import { addJob, type Job } from '@/lib/platform/queue';
import { vault } from '@/lib/platform/vault';
import { sendMail, type Letter, type Mail } from './send-mail';

/** Mail holds license keys and sign-in links, so it waits in the queue encrypted. */
export const sendQueuedMail: Job<{ sealed: string }> = {
  name: 'send_mail',
  run: async ({ sealed }) => sendMail(JSON.parse((await vault()).open(sealed))),
};

/** Sends plain-text mail in the vendor's name, if and when the change commits. */
export async function queueMail(ctx: Context, mail: Mail): Promise<void> {
  const vendor = await ctx.db.vendor.findUniqueOrThrow({ where: { id: ctx.vendorId } });
  const letter: Letter = { ...mail, id: newId('mail'), sender: vendor.name };
  await addJob(ctx.db, sendQueuedMail, { sealed: (await vault()).seal(JSON.stringify(letter)) });
}
