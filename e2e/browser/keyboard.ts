import { expect, type Locator } from '@playwright/test';

const MOST_PRESSES = 40;

/** Fails if Tab alone does not lead there. */
export async function tabTo(target: Locator) {
  await expect(target).toBeEnabled();
  const hasFocus = () => target.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < MOST_PRESSES && !(await hasFocus()); presses++)
    await target.page().keyboard.press('Tab');
  await expect(target).toBeFocused();
}

export async function pressByKeyboard(target: Locator) {
  await tabTo(target);
  await target.page().keyboard.press('Enter');
}

export async function typeByKeyboard(target: Locator, text: string) {
  await tabTo(target);
  await target.page().keyboard.type(text);
}
