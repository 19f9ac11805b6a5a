// Every fenced block of the manual is checked here, or says on its first line that it is not run.
import { parseEnv } from 'node:util';
import { afterAll, describe, expect, test } from 'vitest';
import { installSnippet } from '@/components/dashboard/catalog/snippets';
import { startApi } from '@/e2e/support/api';
import { readSettings } from '@/lib/platform/settings';
import { version } from '@/package.json';
import { compile } from './compile';
import { PAGES, read, type Sample, samplesOf } from './pages';
import { prepareReader, readersFolder, runShell } from './shell';

const NOT_RUN = /^(#|\/\/) Not run: \w/;
const MODULES = ['ts', 'tsx', 'js', 'json'];

/** These install or start something. Each has a test that does, named here by its file and title. */
const RUN_ELSEWHERE = new Map([
  ['npm start\nnpm test', ['e2e/long/lifecycle/launcher.test.ts', '"npm start" serves the pages']],
  [
    `npm install /path/to/licet-${version}.tgz\nnpx licet start`,
    ['e2e/packages/packages.test.ts', 'the server installs from its tarball'],
  ],
  [
    installSnippet({ baseUrl: 'http://localhost:3000' }).trim(),
    ['e2e/packages/packages.test.ts', 'its SDK guards a new Next app'],
  ],
]);

const wrong = (language: string, code: string) =>
  samplesOf('wrong.md', `- In a list:\n\n  ~~~${language}\n  ${code}\n  ~~~\n`)[0]!;

/** What the check has to refuse, and its words. */
const WRONG: [Sample, string][] = [
  [
    wrong('ts', "import { fileStore } from '@licet/sdk/node'; fileStore('a', { folder: 'b' });"),
    "'folder' does not exist",
  ],
  [wrong('js', "import { withLicence } from '@licet/sdk/next';"), 'no exported member'],
  [wrong('ts', "import '@licet/sdk/core';"), 'no entry of the SDK'],
  [wrong('tsx', '<p>{options.product}</p>;'), "Cannot find name 'options'"],
  [wrong('json', '{ "a": 1, }'), 'JSON'],
  [wrong('ini', 'LICET_PORT=8080'), 'LICET_PORT'],
  [wrong('ini', 'PORT=eighty'), 'PORT is wrong'],
  [wrong('sql', 'SELECT * FROM licences'), 'does not exist'],
  [wrong('sh', 'curl "$LICET_URL/api/v1/licenses" | jq .; true'), 'UNAUTHORIZED'],
  [wrong('sh', 'npx licet-license keygen --kind rsa'), '--kind'],
  [wrong('sh', 'echo "$TOKEN"'), 'unbound variable'],
  [wrong('sh', 'echo https://licenses.example.com'), 'no address of its own'],
  [wrong('csv', 'license_key'), 'no command reads it'],
  [wrong('diagram', '-'.repeat(91)), 'too wide'],
  [wrong('ruby', 'puts 1'), 'Nothing checks'],
  [wrong('', '# Not run:'), 'Nothing checks'],
];

const SAMPLES = PAGES.flatMap((page) => samplesOf(page));
const CHECKED = SAMPLES.filter(({ code }) => !NOT_RUN.test(code));

const typeErrors = compile(
  [...CHECKED, ...WRONG.map(([sample]) => sample)].filter(({ language }) =>
    MODULES.includes(language),
  ),
);
const { server, api } = await startApi({ env: { LICET_WEBHOOK_ALLOW_PRIVATE: '1' } });
afterAll(() => server.stop());
const variables = await prepareReader(server, api);

async function check(sample: Sample, folder: string) {
  const { language, code, file } = sample;
  switch (language) {
    case 'ts':
    case 'tsx':
    case 'js':
      if (typeErrors.get(sample)!.length > 0) throw new Error(typeErrors.get(sample)!.join('\n'));
      return;
    case 'json':
      return JSON.parse(code);
    case 'ini': {
      const given = parseEnv(code) as Record<string, string>;
      const known = readSettings(given);
      return expect(Object.keys(given).filter((name) => !(name in known))).toEqual([]);
    }
    case 'sql':
      return server.sql(code);
    case 'csv': {
      const commands = CHECKED.filter(({ language }) => language === 'sh').map(({ code }) => code);
      return expect(commands.join('').split(/\s/), 'no command reads it').toContain(file);
    }
    case 'sh': {
      const [testFile, title] = RUN_ELSEWHERE.get(code.replace(/ +#.*/g, '').trim()) ?? [];
      if (testFile) return expect(read(testFile)).toContain(title);
      return runShell(code, folder, variables);
    }
    case 'diagram':
      return expect(code, 'too wide to be seen whole').not.toMatch(/.{91}/);
    default:
      throw new Error(`Nothing checks "${language}". Begin it with a comment: "Not run: why".`);
  }
}

describe('the samples work, one after another, on', () => {
  const pages = new Set(CHECKED.map(({ page }) => page));
  test.each([...pages])('%s', async (page) => {
    const folder = readersFolder(CHECKED);
    for (const sample of CHECKED.filter((sample) => sample.page === page)) {
      const failure = await check(sample, folder).then(() => undefined, String);
      expect.soft(failure, sample.place).toBeUndefined();
    }
  });
});

test('no fence is passed over', () => {
  const fences = PAGES.flatMap((page) => read(page).match(/```+|~~~+/g) ?? []);
  expect(SAMPLES).toHaveLength(fences.length / 2);
});

test.each(WRONG)('a wrong sample fails with: $1', async (sample, words) => {
  await expect(check(sample, readersFolder([]))).rejects.toThrow(words);
});
