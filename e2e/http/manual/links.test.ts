import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '@/e2e/support/server';
import { PROJECT_ROOT } from '@/server/project-root';
import { DOCS, PAGES, proseOf, read } from './pages';

const linksIn = (text: string) =>
  [...proseOf(text).matchAll(/\]\(([^)\s]+)\)/g)].map(([, to]) => to!);

/** As GitHub makes them. */
function anchorsOf(path: string) {
  return [...proseOf(read(path)).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('every link in the manual leads somewhere', () => {
  const broken = PAGES.flatMap((page) =>
    linksIn(read(page))
      .filter((link) => !link.startsWith('https://'))
      .filter((link) => {
        const [file, anchor] = link.split('#');
        const target = file ? join(dirname(page), file) : page;
        if (!existsSync(join(PROJECT_ROOT, target))) return true;
        return anchor !== undefined && !anchorsOf(target).includes(anchor);
      })
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('/llms.txt leads to every page, as the server serves it', async () => {
  const server = await startServer();
  onTestFinished(() => server.stop());
  const fetchText = async (path: string) => (await fetch(server.url + path)).text();

  const index = await fetchText('/llms.txt');
  expect(index).toMatch(/^# Licet\n\n> Licet is a license portal/);
  expect(index).toContain('## Start here\n\n- [Getting started](/docs/getting-started.md): ');
  expect(linksIn(index).sort()).toEqual([...DOCS, 'openapi.json'].map((path) => `/${path}`).sort());
  for (const page of DOCS) expect(await fetchText(`/${page}`)).toBe(read(page));
});
