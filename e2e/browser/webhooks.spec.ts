import { expect } from '@playwright/test';
import { Webhook } from 'standardwebhooks';
import { startServer } from '@/e2e/support/server';
import { answering, startReceiver } from '@/e2e/support/receiver';
import { expectAccessibleEverywhere } from './every-look';
import { test } from './fixtures';
import { button, codeBlock, completeDialog, link, openTab, row } from './steps';
import { save, setUp, submitDialog } from './steps';

test('staff add an endpoint, read its answers, resend, and rotate its secret @long', async ({
  page,
}) => {
  const env = { LICET_ADMIN_TOKEN: '', LICET_WEBHOOK_ALLOW_PRIVATE: '1' };
  const server = await startServer({ env });
  const receiver = await startReceiver(answering(410, '<b>No longer here</b>'));
  const dialog = page.getByRole('dialog');
  try {
    await setUp(page, server.setupLink!);
    await link(page, 'Webhooks').click();
    await submitDialog(button(page, 'New endpoint'), { Name: 'CRM', Address: 'crm.example.com' });
    await expect(dialog).toContainText('Use an address such as');
    await button(dialog, 'Cancel').click();
    const fields = { Name: 'CRM', Address: receiver.url, Events: 'license.*' };
    await submitDialog(button(page, 'New endpoint'), fields);
    const first = await codeBlock(dialog, 'Signing secret').innerText();
    await button(dialog, 'Close').click();
    await expectAccessibleEverywhere(page);

    await link(page, 'CRM').click();
    await button(page, 'Send test').click();
    await expect(row(page, 'webhook.test')).toContainText('HTTP 410');
    await page.reload();
    await expect(page.getByText('The receiver answered 410 Gone.')).toBeVisible();
    await expectAccessibleEverywhere(page);

    receiver.behave = answering(200);
    await openTab(page, 'Settings');
    await save(page, 'endpoint', { 'Send events': true });
    await submitDialog(button(page, 'Rotate secret'));
    const second = await codeBlock(dialog, 'Signing secret').innerText();
    await button(dialog, 'Close').click();
    await expect(page.getByText('The one before works until')).toBeVisible();
    await expectAccessibleEverywhere(page);

    await openTab(page, 'Deliveries');
    await button(page, 'Details').click();
    await expect(dialog).toContainText('<b>No longer here</b>');
    await expectAccessibleEverywhere(page);
    await button(dialog, 'Resend').click();
    await button(dialog, 'Close').click();
    await expect(row(page, 'HTTP 200')).toContainText('Delivered');
    const { body, headers } = receiver.requests.at(-1)!;
    expect(second).not.toBe(first);
    for (const secret of [first, second])
      expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: 'webhook.test' });

    await openTab(page, 'Settings');
    await completeDialog(button(page, 'Delete'));
    await expect(page.getByText('No endpoints yet')).toBeVisible();
  } finally {
    await server.stop().then(receiver.stop);
  }
});
