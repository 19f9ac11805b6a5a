import type { Page } from '@playwright/test';
import { expectAccessible } from '@/e2e/support/accessibility';

/** Checks the page as it stands on a phone in the dark, and on a desktop in the light. */
export async function expectAccessibleEverywhere(page: Page) {
  for (const [width, colorScheme] of [
    [375, 'dark'],
    [1280, 'light'],
  ] as const) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    // Colours that are still fading from the other theme would be judged half-way.
    await page.waitForFunction(() => document.getAnimations().length === 0);
    await expectAccessible(page);
  }
}
