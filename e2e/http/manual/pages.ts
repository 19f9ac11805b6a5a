import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '@/server/project-root';

export const DOCS = readdirSync(join(PROJECT_ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

export const PAGES = ['README.md', 'sdk/README.md', ...DOCS];

export const read = (path: string) => readFileSync(join(PROJECT_ROOT, path), 'utf8');

/** Also one that is indented in a list or a quotation. */
const FENCED = /^([ >]*)(`{3,}|~{3,})(.*)\r?\n([^]*?)^\1\2/gm;

export const proseOf = (text: string) => text.replace(FENCED, '');

export interface Sample {
  page: string;
  /** Such as `docs/api.md:16`. */
  place: string;
  language: string;
  code: string;
  /** The name by which other samples use it: after the language, or in a comment on the first line. */
  file?: string;
}

export function samplesOf(page: string, text = read(page)): Sample[] {
  return [...text.matchAll(FENCED)].map(({ 1: indent, 3: info, 4: lines, index }) => {
    const [language, file] = info!.trim().split(' ');
    const code = lines!.replace(new RegExp(`^${indent}`, 'gm'), '');
    return {
      page,
      place: `${page}:${text.slice(0, index).split('\n').length}`,
      language: language!,
      code,
      file: file ?? code.match(/^\/\/ ([\w-]+\.tsx?)\r?\n/)?.[1],
    };
  });
}
