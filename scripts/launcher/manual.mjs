import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.mjs';

/**
 * @param {string} table A group's name in the header, and a page in each row.
 * @returns {string}
 */
function sectionOf(table) {
  const pages = [...table.matchAll(/^\| \[(.+?)\]\((docs\/.+?)\) +\| (.+?) +\|/gm)];
  const lines = pages.map(([, name, path, about]) => `- [${name}](/${path}): ${about}`);
  return [`## ${table.split('|')[1]?.trim()}`, '', ...lines].join('\n');
}

/**
 * Has the server serve its manual as Markdown, with an index for coding agents in the form of
 * llmstxt.org. The index is the README's first paragraph and its tables of the docs.
 * @returns {Promise<void>}
 */
export async function publishManual() {
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  const [title, summary = ''] = readme.split(/\r?\n\r?\n/);
  const tables = readme.slice(readme.indexOf('## Docs')).match(/(^\|.*\r?\n)+/gm) ?? [];
  const index = [
    title,
    `> ${summary.replace(/\r?\n/g, ' ')}`,
    ...tables.map(sectionOf),
    '## API',
    '- [OpenAPI document](/openapi.json): Every operation, with its scope, fields and errors',
  ];
  rmSync(join(ROOT, 'public/docs'), { recursive: true, force: true });
  cpSync(join(ROOT, 'docs'), join(ROOT, 'public/docs'), { recursive: true });
  writeFileSync(join(ROOT, 'public/llms.txt'), `${index.join('\n\n')}\n`);
}
