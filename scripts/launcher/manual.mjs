import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.mjs';

/**
 * Has the portal serve its manual as Markdown, with an index for coding agents in the form of
 * llmstxt.org. The index is the README's first paragraph and its table of the docs.
 * @returns {Promise<void>}
 */
export async function publishManual() {
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  const [title, summary = ''] = readme.split(/\r?\n\r?\n/);
  const pages = [...readme.matchAll(/^\| \[(.+?)\]\((docs\/.+?)\) +\| (.+?) +\|/gm)];
  const index = [
    title,
    `> ${summary.replace(/\r?\n/g, ' ')}`,
    '## Docs',
    pages.map(([, name, path, about]) => `- [${name}](/${path}): ${about}`).join('\n'),
    '## API',
    '- [OpenAPI document](/openapi.json): Every operation, with its scope, fields and errors',
  ];
  rmSync(join(ROOT, 'public/docs'), { recursive: true, force: true });
  cpSync(join(ROOT, 'docs'), join(ROOT, 'public/docs'), { recursive: true });
  writeFileSync(join(ROOT, 'public/llms.txt'), `${index.join('\n\n')}\n`);
}
