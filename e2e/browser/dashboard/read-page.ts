import type { Page } from '@playwright/test';

/** A page as the server sends it to this browser. Much quicker than showing it, for walks over all. */
export async function readPage(page: Page, path: string) {
  const response = await page.request.get(new URL(path, page.url()).href);
  const html = await response.text();
  const parts = await page.evaluate((html) => {
    const parsed = new DOMParser().parseFromString(html, 'text/html');
    const all = (selector: string) => [...parsed.querySelectorAll(selector)];
    return {
      text: parsed.querySelector('main')?.textContent ?? '',
      buttons: all('button:not(fieldset:disabled *)').map(({ textContent }) => textContent.trim()),
      links: all('a').map((link) => link.getAttribute('href')!),
      ids: all('[id]').map(({ id }) => id),
    };
  }, html);
  return { status: response.status(), html, ...parts };
}
