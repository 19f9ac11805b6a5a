// `npm run packages`: what somebody gets who has the packages and no checkout.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { installSnippet } from '@/components/dashboard/catalog/snippets';
import { Api } from '@/e2e/support/api';
import { isRunning, postgresPid, startLicet, temporaryFolder } from '@/e2e/support/embedded';
import { ADMIN_TOKEN, nextAddress, setupLinkOf } from '@/e2e/support/server';
import { freePort, launch, runToEnd as run } from '@/e2e/support/program';
import { dependencies, devDependencies, version } from '@/package.json';
import { PROJECT_ROOT } from '@/server/project-root';

const laptop = { fingerprint: 'laptop' };
const README = readFileSync(join(PROJECT_ROOT, 'README.md'), 'utf8');

function readmeSample(text: string) {
  const samples = [...README.matchAll(/```\w+\n([^]*?)```/g)].map(([, code]) => code!);
  return samples.find((code) => code.includes(text))!;
}

/** Every entry with the time of its last change, which a file that came and went leaves on its folder. */
const entriesOf = async (...folders: string[]) =>
  (await run('/', 'find', ...folders, '-printf', '%p %C@\\n')).split('\n').sort();

/** Installs the server into an empty folder, starts it, and sells a license on it. */
async function installAndSell(source: string) {
  const [folder, home] = [temporaryFolder(), temporaryFolder()];
  await run(folder, 'npm', 'install', source);
  const watched = () => entriesOf(join(folder, 'node_modules'), home);
  const before = await watched();

  // npm keeps its own logs in its cache.
  const env = {
    HOME: home,
    TMPDIR: home,
    npm_config_cache: temporaryFolder(),
    npm_config_offline: 'true',
  };
  const licet = await startLicet(env, {
    command: ['npx', 'licet', 'start'],
    cwd: folder,
    detached: true,
  });
  const api = await Api.of({ url: licet.url, adminToken: ADMIN_TOKEN });
  const sold = await api.issue({ policy: { max_activations: 5 } });
  expect((await sold.app('activate', laptop)).outcome).toBe('200');
  expect((await sold.app('validate', laptop)).outcome).toBe('200');

  const setupPage = await (await fetch(setupLinkOf(licet)!)).text();
  expect(setupPage).toContain('type="password"');
  const assets = setupPage.match(/(?<=")\/_next\/static\/[^"\\]+/g)!;
  for (const path of ['/sign-in', '/portal', '/sdk/licet-sdk.tgz', ...new Set(assets)]) {
    const response = await fetch(licet.url + path);
    await response.arrayBuffer();
    expect(`${path} ${response.status}`).toBe(`${path} 200`);
  }

  async function stopAndInspect() {
    const database = postgresPid(join(folder, '.licet'));
    process.kill(-licet.pid, 'SIGINT');
    await licet.exited;
    expect(isRunning(database)).toBe(false);
    expect(await watched()).toEqual(before);
    expect(readdirSync(folder).sort()).toEqual([
      '.licet',
      'node_modules',
      'package-lock.json',
      'package.json',
    ]);
  }
  return { api, sold, stopAndInspect };
}

/** A new app with the SDK, installed by the commands that the README and the dashboard give. */
async function newNextApp(baseUrl: string) {
  const app = temporaryFolder();
  expect(readmeSample('licet-sdk.tgz')).toBe(installSnippet({ baseUrl: 'http://localhost:3000' }));
  await run(app, 'sh', '-ec', installSnippet({ baseUrl }));
  const { packages } = JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8'));
  expect(Object.keys(packages)).toEqual(['', 'node_modules/@licet/sdk', 'node_modules/jose']);

  const pinned = { ...dependencies, ...devDependencies };
  const names = ['next', 'react', 'react-dom', 'typescript', '@types/node', '@types/react'];
  await run(app, 'npm', 'install', ...names.map((name) => `${name}@${pinned[name]}`));
  mkdirSync(join(app, 'app'));
  writeFileSync(
    join(app, 'app/page.tsx'),
    'export default function Page() { return <h1>Paid for</h1>; }',
  );
  writeFileSync(
    join(app, 'app/layout.tsx'),
    'export default function Layout({ children }: { children: React.ReactNode }) { return <html><body>{children}</body></html>; }',
  );
  return app;
}

/** What the app's page answers a customer with this key. */
async function visit(app: string, LICENSE_KEY: string) {
  const env = { PORT: `${await freePort()}`, LICENSE_KEY };
  const program = launch(['node_modules/.bin/next', 'start', '-H', '127.0.0.1'], { cwd: app, env });
  onTestFinished(async () => void (await program.stop()));
  const response = await fetch(await nextAddress(program));
  const answer = { status: response.status, opens: (await response.text()).includes('Paid for') };
  await program.stop();
  return answer;
}

test('the server installs from its tarball, and its SDK guards a new Next app', async () => {
  const packed = temporaryFolder();
  await run(PROJECT_ROOT, 'npm', 'pack', '--pack-destination', packed);
  const { api, sold, stopAndInspect } = await installAndSell(join(packed, `licet-${version}.tgz`));
  const suspended = await api.issueUnder(sold.policy);
  await api.data(`POST ${suspended.path}/suspend`);

  const app = await newNextApp(api.url);
  const [{ public_key }] = await api.data('GET /system/public-keys');
  const values = { baseUrl: api.url, publicKey: public_key, product: sold.product.code };
  const guard = readmeSample('withLicense(').replace(
    /(\w+): '.*'/g,
    (_, name) => `${name}: '${values[name]}'`,
  );
  for (const file of ['middleware.ts', 'proxy.ts']) {
    writeFileSync(join(app, file), guard);
    await run(app, 'node_modules/.bin/next', 'build');
    expect(await visit(app, sold.key), file).toEqual({ status: 200, opens: true });
    expect(await visit(app, suspended.key), file).toEqual({ status: 403, opens: false });
    rmSync(join(app, file));
  }
  await stopAndInspect();
});

test('the server installs from a git URL', async () => {
  // A repository of the files as they are now, so that what is not yet committed is checked too.
  const repository = temporaryFolder();
  const listed = await run(PROJECT_ROOT, 'git', 'ls-files', '-coz', '--exclude-standard');
  for (const file of listed
    .split('\0')
    .filter((file) => file && existsSync(join(PROJECT_ROOT, file))))
    cpSync(join(PROJECT_ROOT, file), join(repository, file));
  const git = [
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Copy']])
    await run(repository, ...git, ...args);

  const { stopAndInspect } = await installAndSell(`git+file://${repository}`);
  await stopAndInspect();
});
