import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { APP, issue, vendorKeys } from '../../test/air-gapped-site';
import { junk, mutationsOf, seeded } from '../../test/mutations';
import { scratchFolder } from '../../test/scratch-folder';
import { generateKeyPair, signManifest } from '../issuer';
import { verifyManifest } from '../node';

async function shippedApp() {
  const dir = scratchFolder();
  const write = (path, text) => {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  };
  for (const path of ['main.js', 'lib/check.js', 'lib/größe.js', '__proto__']) write(path, path);
  symlinkSync('main.js', join(dir, 'start'));
  const { privateKey } = vendorKeys;
  const manifest = await signManifest({
    dir,
    privateKey,
    product: 'atlas',
    version: '2.1.0',
    ignore: ['./logs/'],
  });
  write('licet.manifest', manifest);
  return {
    dir,
    write,
    manifest,
    check: (options = {}) => verifyManifest({ ...APP, dir, ...options }),
  };
}

test('an app is intact as shipped, whatever it writes to an ignored folder', async () => {
  const { write, check } = await shippedApp();
  write('logs/today.log', 'started');
  expect(await check({ version: '2.1.0' })).toMatchObject({ intact: true, code: 'INTACT' });
});

test('names the files that are modified, missing and added', async () => {
  const { dir, write, check } = await shippedApp();
  write('lib/check.js', 'return true');
  write('logs-patch.js', '');
  rmSync(join(dir, '__proto__'));
  rmSync(join(dir, 'start'));
  symlinkSync('logs-patch.js', join(dir, 'start'));
  expect(await check()).toMatchObject({
    intact: false,
    code: 'FILES_CHANGED',
    modified: ['lib/check.js', 'start'],
    missing: ['__proto__'],
    added: ['logs-patch.js'],
  });
});

test.each([
  [{ product: 'other' }, 'another product'],
  [{ version: '2.2.0' }, 'another version'],
  [{ publicKey: (await generateKeyPair()).publicKey }, 'trusted key'],
  [{ manifest: await issue() }, 'not a manifest'],
  [{ dir: join(import.meta.dirname, 'absent') }, 'licet.manifest'],
])('is unverified in case %#', async (options, cause) => {
  expect(await (await shippedApp()).check(options)).toMatchObject({
    intact: false,
    code: 'UNVERIFIED',
    message: expect.stringContaining(cause),
  });
});

test('fuzz: no edit of the manifest hides a modified file', async () => {
  const { write, manifest, check } = await shippedApp();
  write('main.js', 'patched');
  await fc.assert(
    fc.asyncProperty(fc.oneof(mutationsOf(manifest), junk), async (edited) => {
      const { code, modified } = await check({ manifest: edited });
      if (code !== 'UNVERIFIED') expect(modified).toEqual(['main.js']);
    }),
    seeded(100),
  );
});
