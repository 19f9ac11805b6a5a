import { execFileSync, spawnSync } from 'node:child_process';
import { chownSync, readlinkSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sql } from '@/e2e/support/database';
import { refusal, startLicet, temporaryFolder } from '@/e2e/support/embedded';
import { LICET } from '@/e2e/support/server';
import { PROJECT_ROOT } from '@/server/project-root';

const NOBODY = { uid: 65_534, gid: 65_534 };
const modeOf = (path: string) => statSync(path).mode & 0o777;
const socketUrl = (data: string) => `postgresql://licet@localhost/licet?host=${data}/socket`;

test('the embedded database is durable, and listens only on a private socket', async () => {
  const data = temporaryFolder();
  await startLicet({ LICET_DATA_DIR: data });
  const show = (name: string) => sql(socketUrl(data), `SHOW ${name}`);
  expect(await show('fsync')).toEqual([{ fsync: 'on' }]);
  expect(await show('listen_addresses')).toEqual([{ listen_addresses: '' }]);
  expect(await sql(socketUrl(data), 'SELECT type, auth_method FROM pg_hba_file_rules')).toEqual([
    { type: 'local', auth_method: 'peer' },
  ]);
  expect([modeOf(join(data, 'socket')), modeOf(join(data, 'postgres'))]).toEqual([0o700, 0o700]);
});

/** A copy of the built product and of Node that any user can run, wherever this checkout lies. */
function publicInstall() {
  const folder = temporaryFolder();
  const parts = ['dist', 'node_modules', 'prisma', 'package.json'];
  for (const source of [...parts.map((part) => join(PROJECT_ROOT, part)), process.execPath]) {
    const isLinked = spawnSync('cp', ['-al', source, folder]).status === 0;
    if (!isLinked) execFileSync('cp', ['-af', source, folder]);
  }
  return { folder, node: join(folder, 'node') };
}

// Only root has these troubles, and only root can act as someone else.
if (process.getuid?.() === 0) {
  describe('as root', () => {
    test('in a closed home, the data goes under /var/lib and the home stays closed', async () => {
      const home = temporaryFolder(0o700);
      const first = await startLicet({}, { cwd: home });
      const data = readlinkSync(join(home, '.licet'));
      onTestFinished(() => rmSync(data, { recursive: true }));
      expect(data).toMatch(/^\/var\/lib\/licet-/);
      expect(first.output()).toContain(`so the data goes to ${data}.`);
      await first.addProduct('Kept');
      await first.stop();

      const second = await startLicet({}, { cwd: home });
      expect(await second.productNames()).toEqual(['Kept']);
      await second.stop();
      expect(modeOf(home)).toBe(0o700);
    });

    test('a chosen directory that PostgreSQL cannot reach is refused, not opened up', async () => {
      const home = temporaryFolder(0o700);
      writeFileSync(join(home, 'diary.txt'), 'private');
      for (const LICET_DATA_DIR of [join(home, 'data'), home]) {
        expect(await refusal({ LICET_DATA_DIR })).toMatch(`may not enter ${LICET_DATA_DIR}.`);
      }
      expect(modeOf(home)).toBe(0o700);
    });

    test('an empty private directory will do, under any umask', async () => {
      const LICET_DATA_DIR = temporaryFolder(0o700);
      const command = ['sh', '-c', 'umask 077 && exec "$@"', 'sh', ...LICET, 'start'];
      expect(await (await startLicet({ LICET_DATA_DIR }, { command })).addProduct('A')).toBe(201);
      expect(modeOf(LICET_DATA_DIR)).toBe(0o710);
    });

    test('an ordinary user can run it, and its database does not admit even root', async () => {
      const { folder, node } = publicInstall();
      const home = temporaryFolder(0o700);
      chownSync(home, NOBODY.uid, NOBODY.gid);
      const command = [node, join(folder, 'dist/licet.js'), 'start'];
      const licet = await startLicet({}, { command, cwd: home, ...NOBODY });
      expect(await licet.addProduct('A')).toBe(201);
      await expect(sql(socketUrl(join(home, '.licet')), 'SELECT 1')).rejects.toThrow(
        'Peer authentication failed',
      );
    });
  });
}
