import { expect, type Page } from '@playwright/test';
import { button, codeBlock, fill, OWNER, submitDialog, visit } from '../steps';

export const person = (name: string) => ({
  ...OWNER,
  name,
  email: `${name.toLowerCase()}@example.com`,
});

/** A page in another browser profile, with cookies of its own. */
export async function otherPage(page: Page) {
  return (await page.context().browser()!.newContext()).newPage();
}

/** Gives the invitation's link. */
export async function invite(page: Page, Email: string, Role: string) {
  await visit(page, '/dashboard/team');
  const dialog = await submitDialog(button(page, 'Invite'), { Email, Role });
  return codeBlock(dialog, 'Invitation link').innerText();
}

/** Invites someone named after their role, and gives the page on which they have joined. */
export async function hire(inviter: Page, role: string) {
  const { name, email, password } = person(role);
  const page = await otherPage(inviter);
  await page.goto(await invite(inviter, email, role));
  await fill(page, { 'Your name': name, Password: password });
  await button(page, 'Create account').click();
  await expect(page).toHaveURL(/dashboard$/);
  return page;
}
