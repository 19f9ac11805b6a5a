import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { mutationsOf, seeded } from '../../test/mutations';
import { MAC, samplePath } from '../../test/other-formats';
import { scratchFolder } from '../../test/scratch-folder';
import { run } from './run';

const PLANS = JSON.stringify({
  pro: {
    plan_name: 'Pró',
    duration_days: 365,
    grace_period_days: 7,
    features: ['reports', { code: 'export', advanced: true }],
    limits: { users: 10, projects: 3 },
  },
});

let folder: string;
let publicKey: string;

/** Words that start with `./` name files in the scratch folder. */
const cli = (line: string, ...more: string[]) =>
  run([...line.split(' '), ...more].map((word) => word.replace(/^\.\//, `${folder}/`)));
const json = async (line: string, ...more: string[]) =>
  JSON.parse((await cli(line, ...more, '--json')).stdout);

const ISSUE = 'issue --private-key ./private.pem --product atlas';
const VERIFY = 'verify ./a.lic --public-key ./public.pem --product atlas';

beforeEach(async () => {
  folder = scratchFolder();
  for (const name of ['HOME', 'LOCALAPPDATA', 'XDG_DATA_HOME', 'XDG_CACHE_HOME'])
    vi.stubEnv(name, join(folder, name));
  ({ publicKey } = await json('keygen --out ./'));
  writeFileSync(join(folder, 'plans.json'), Buffer.from(`\uFEFF${PLANS}`, 'utf16le'));
});
afterEach(() => void vi.unstubAllEnvs());

test('keygen keeps the private key private, and never replaces one', async () => {
  const path = join(folder, 'private.pem');
  const before = readFileSync(path, 'utf8');
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(await cli('keygen --out ./')).toMatchObject({
    exit: 4,
    stderr: expect.stringContaining('never replaced'),
  });
  expect(readFileSync(path, 'utf8')).toBe(before);
});

test("issue takes a plan's defaults, with overrides", async () => {
  await cli(
    `${ISSUE} --plans ./plans.json --plan pro --expires 2090-04-19 --limit users=50 --config region=eu --out ./a.lic`,
  );
  expect(await json(VERIFY)).toMatchObject({
    valid: true,
    features: ['reports', 'export'],
    config: { region: 'eu' },
    license: {
      plan: { code: 'pro', name: 'Pró' },
      expires_at: '2090-04-19T23:59:59.999Z',
      grace_period_days: 7,
      limits: { users: 50, projects: 3 },
    },
  });
  const { license } = await json(
    `${ISSUE} --plans ./plans.json --plan pro --expires never --feature ml`,
  );
  expect([license.type, license.expires_at, license.features]).toEqual([
    'perpetual',
    undefined,
    [{ code: 'ml', enabled: true }],
  ]);
});

test('plans in a legacy code page are refused, not signed as a guess', async () => {
  writeFileSync(join(folder, 'plans.json'), PLANS, 'latin1');
  expect(await cli(`${ISSUE} --plans ./plans.json --plan pro`)).toMatchObject({
    exit: 2,
    stderr: expect.stringContaining('Save it as UTF-8'),
  });
});

test('features may be listed with commas, and an advanced one is listed once', async () => {
  const { license } = await json(`${ISSUE} --feature reports,ml --advanced-feature ml`);
  expect(license.features).toEqual([
    { code: 'reports', enabled: true },
    { code: 'ml', enabled: true, advanced: true },
  ]);
});

test('verify takes the key itself, in any form', async () => {
  await cli(`${ISSUE} --out ./a.lic`);
  for (const key of [publicKey, readFileSync(join(folder, 'public.pem'), 'utf8')]) {
    expect((await cli('verify ./a.lic --product atlas --public-key', key)).exit).toBe(0);
  }
});

test.each([
  ['--days 90', '', 0, 'VALID'],
  ['--expires 2090-01-01 --grace-days 7', ' --at 2090-01-03', 0, 'GRACE_PERIOD'],
  ['--expires 2020-01-01', '', 3, 'LICENSE_EXPIRED'],
  ['--starts 2090-01-01', '', 3, 'LICENSE_INACTIVE'],
  ['--file-days 1', ' --at 2090-01-01', 3, 'FILE_EXPIRED'],
  ['--days 90', ' --product other', 1, 'PRODUCT_MISMATCH'],
  ['--fingerprint box-1', '', 1, 'HARDWARE_MISMATCH'],
  ['--fingerprint box-1', ' --fingerprint box-1', 0, 'VALID'],
  ['--domain example.com', '', 1, 'DOMAIN_NOT_ALLOWED'],
  ['--version-range 2.x', ' --app-version 3.0', 1, 'VERSION_NOT_ENTITLED'],
])('issued with %s and verified%s, the exit code is %i', async (terms, checks, exit, code) => {
  await cli(`${ISSUE} ${terms} --out ./a.lic`);
  expect(await cli(VERIFY + checks)).toMatchObject({
    exit,
    stdout: expect.stringMatching(`^${code}: `),
  });
});

test.each([
  [`${ISSUE} --expires 2031-02-30`, 2, 'ISO 8601'],
  [`${ISSUE} --expires 01/02/2031`, 2, 'ISO 8601'],
  [`${ISSUE} --expires 2031-01-01 --days 3`, 2, 'not both'],
  [`${ISSUE} --days soon`, 2, '--days'],
  [`${ISSUE} --limit users`, 2, 'NAME=VALUE'],
  [`${ISSUE} --plans ./plans.json --plan constructor`, 2, 'The plans are: pro'],
  [`${ISSUE} --format rsa-json --license-key K`, 2, 'RSA private key'],
  [`${ISSUE} --colour red`, 2, '--colour'],
  [`${ISSUE} --out ./private.pem`, 4, 'already exists'],
  ['issue --private-key ./public.pem --product atlas', 2, 'is a public key'],
  ['issue --product atlas', 2, '--private-key is missing'],
  [VERIFY, 4, 'a.lic does not exist'],
  ['verify ./ --public-key ./public.pem --product atlas', 4, 'is a folder'],
  ['verify ./plans.json --public-key ./public.pem', 2, '--product is missing'],
  ['deactivate ./plans.json', 1, 'not a license file'],
  ['sign', 2, 'no command "sign"'],
])('%s fails with %i', async (line, exit, cause) => {
  expect(await cli(line)).toEqual({ exit, stdout: '', stderr: expect.stringContaining(cause) });
  expect((await json(line)).error.message).toContain(cause);
});

test.each([
  ['rsa', 'rsa-json', '--license-key ABCDE'],
  ['ed25519', 'signed-json', '--feature ml'],
  ['p256', 'device-token', `--fingerprint ${MAC}`],
])('a key of type %s issues %s', async (type, format, more) => {
  await cli(`keygen --type ${type} --out ./k`);
  await cli(
    `issue --private-key ./k/private.pem --product atlas --format ${format} --days 90 ${more} --out ./a.lic`,
  );
  const verify = `verify ./a.lic --public-key ./k/public.pem --product atlas --fingerprint ${MAC}`;
  expect(await json(`${verify} --format ${format}`)).toMatchObject({ valid: true, format });
  expect((await json(verify)).code).toBe('UNSUPPORTED_FORMAT');
});

test('verify opens smc-pem with a secret from a file', async () => {
  writeFileSync(join(folder, 'secret'), 'sample-shared-secret\r\n');
  const line = `verify --format smc-pem --secret ./secret --fingerprint ${MAC} --at 2027-01-01`;
  expect(await json(line, samplePath('smc-pem.lic'))).toMatchObject({
    valid: true,
    features: ['reports'],
  });
});

test('a name cannot steer the terminal or add a line', async () => {
  await cli(`${ISSUE} --out ./a.lic --name`, 'A\u001b[2J\nExpires never');
  expect((await cli(VERIFY)).stdout).toContain('Licensee     A\uFFFD[2J Expires never\n');
});

test('request, issue, verify and deactivate, with no server', async () => {
  await cli('request --product atlas --out ./a.request');
  await cli(`${ISSUE} --request ./a.request --out ./a.lic`);
  const { fingerprint } = await json('fingerprint --product atlas');
  expect(await json(VERIFY)).toMatchObject({ valid: true, contents: { machine: { fingerprint } } });
  expect(await cli('deactivate ./a.lic --out ./a.request')).toMatchObject({
    exit: 4,
    stderr: expect.stringMatching(/now refuses.*--force/),
  });
  expect((await json('deactivate ./a.lic')).path).toBe(join(folder, 'a.lic.deactivation'));
  expect(await cli(VERIFY)).toMatchObject({
    exit: 3,
    stdout: expect.stringContaining('given back'),
  });
});

test('manifest signs a folder and checks it', async () => {
  await cli('manifest ./ --product atlas --private-key ./private.pem');
  const check = 'manifest ./ --product atlas --public-key ./public.pem';
  expect((await cli(check)).exit).toBe(0);
  writeFileSync(join(folder, 'plans.json'), '{}');
  expect(await cli(check)).toMatchObject({
    exit: 1,
    stdout: expect.stringContaining('modified plans.json'),
  });
});

test.each([
  'keygen',
  'issue',
  'verify',
  'fingerprint',
  'request',
  'deactivate',
  'relay',
  'manifest',
])('%s has help', async (name) => {
  expect((await cli('--help')).stdout).toContain(`  ${name} `);
  expect(await cli(`${name} --help`)).toMatchObject({
    exit: 0,
    stdout: expect.stringContaining(`Usage: licet-license ${name}`),
  });
});

test('fuzz: a file of plans is refused as a mistake, or gives a license that verifies', async () => {
  await fc.assert(
    fc.asyncProperty(mutationsOf(PLANS), async (plans) => {
      writeFileSync(join(folder, 'plans.json'), plans);
      const { exit } = await cli(`${ISSUE} --plans ./plans.json --plan pro --out ./a.lic --force`);
      if (exit !== 2) expect([exit, (await cli(VERIFY)).exit]).toEqual([0, 0]);
    }),
    seeded(60),
  );
});
