import { expect } from '@playwright/test';
import { SMTPServer } from 'smtp-server';
import { Api } from '@/e2e/support/api';
import { hurryJobs } from '@/e2e/support/jobs';
import { freePort } from '@/e2e/support/program';
import { answering, startReceiver } from '@/e2e/support/receiver';
import { expectAccessibleEverywhere } from '../every-look';
import { test } from '../fixtures';
import { button, completeDialog, fill, link, row, setUp, submitDialog, visit } from '../steps';

test('a slip is warned of, goes ahead at a second press, and can be mended', async ({
  staff,
  api,
}) => {
  const { product, path } = await api.issue();
  await visit(staff, `/dashboard/products/${product.id}/versions`);
  const dialog = await submitDialog(button(staff, 'New version'), { Version: '2..1' });
  await expect(dialog).toContainText('looks like a typo');
  expect(await api.data(`GET /products/${product.id}/versions`)).toEqual([]);
  await button(dialog, 'Create version anyway').click();
  await completeDialog(button(row(staff, '2..1'), 'Edit'), { Version: '2.1' });
  await completeDialog(button(row(staff, '2.1'), 'Delete'));
  await expect(staff.getByText('No versions yet')).toBeVisible();

  await visit(staff, `/dashboard${path}`);
  await submitDialog(button(staff, 'Renew'), { 'New expiry': '2090-01-01' });
  await expect(dialog).toContainText('This license never expires.');
  await fill(dialog, { 'New expiry': '2091-01-01' });
  await button(dialog, 'Renew license').click();
  await expect(dialog).toContainText('would end on 2091-01-01');
  expect((await api.data(`GET ${path}`)).expires_at).toBeUndefined();
  await button(dialog, 'Renew license anyway').click();
  await expect(dialog).toBeHidden();
  expect((await api.data(`GET ${path}`)).expires_at).toContain('2091-01-01');

  await visit(staff, '/dashboard/account');
  await completeDialog(button(staff, 'Change name'), { Name: 'Acme Ownr' });
  await expect(staff.getByRole('main')).toContainText('Acme Ownr');
  await completeDialog(button(staff, 'Change name'), { Name: 'Acme Owner' });
});

test('the overview leads to refused mail and a failing webhook, until both are mended @long', async ({
  page,
  start,
}) => {
  let refusal: Error | undefined = Object.assign(new Error('5.7.1 Sender address rejected'), {
    responseCode: 553,
  });
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    onRcptTo: (_address, _session, done) => done(refusal),
    onData: (stream, _session, done) => void stream.resume().on('end', done),
  });
  const port = await freePort();
  smtp.listen(port, '127.0.0.1');
  const receiver = await startReceiver(answering(500));
  try {
    const server = await start({
      env: { SMTP_URL: `smtp://127.0.0.1:${port}`, LICET_WEBHOOK_ALLOW_PRIVATE: '1' },
    });
    const api = await Api.of(server);
    await setUp(page, server.setupLink!);
    await api.data('POST /webhooks', {
      name: 'CRM',
      url: receiver.url,
      event_types: ['license.*', 'licence.renewed'],
    });
    await api.issue();
    await link(page, 'Mail').click();
    await completeDialog(button(page, 'Send test mail'));
    await expect(row(page, 'owner@example.com')).toContainText('553 5.7.1');
    await expectAccessibleEverywhere(page);

    await expect.poll(async () => (await api.data('GET /attention')).items).toHaveLength(2);
    await visit(page, '/dashboard');
    await expectAccessibleEverywhere(page);
    await link(page, '1 delivery to the webhook CRM failed').click();
    await expect(row(page, 'license.created')).toContainText('Retrying');
    await expect(page.getByText('Did you mean license.renewed?')).toBeVisible();
    await expectAccessibleEverywhere(page);

    await completeDialog(button(page, 'Resend all'));
    await expect
      .poll(() => server.sql('SELECT FROM webhook_deliveries WHERE resent_at IS NOT NULL'))
      .toHaveLength(1);
    receiver.behave = answering(200);
    await visit(page, '/dashboard');
    await link(page, '1 mail is waiting to be tried again').click();
    await button(page, 'Resend').click();
    refusal = undefined;
    await button(page.getByRole('dialog'), 'Resend').click();
    await expect.poll(async () => (await api.data('GET /mails'))[0].status).toBe('sent');

    await hurryJobs(server);
    await visit(page, '/dashboard');
    await expect(page.getByText('Needs attention')).toBeHidden();
  } finally {
    smtp.close();
    receiver.stop();
  }
});
