import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { launch } from '@/e2e/support/program';
import { publicKeyOf } from '@/e2e/support/sdk-vendor';
import { VECTORS } from '@/sdk/test/make-vectors';
import { scratchFolder } from '@/sdk/test/scratch-folder';
import { PROJECT_ROOT } from '@/server/project-root';

const { server, api } = await startApi();
afterAll(() => server.stop());

const firstKey = await publicKeyOf(server);
for (const _ of [1, 2]) await api.data('POST /signing-keys/rotate');

/** A version manager's Python does not see the system's packages. */
const python = ['/usr/bin/python3', 'python3'].find(
  (program) => spawnSync(program, ['-c', 'import cryptography']).status === 0,
);

/** Values that jq and Python would not spell as JavaScript does. */
const metadata = { tiny: 1e-7, text: 'Grüße \u007f / \\ ,"signature": 😀' };

/** The API refuses so small a number, and a license from an earlier version may hold one. */
async function issueWithMetadata() {
  const issued = await api.issue();
  await server.sql('UPDATE licenses SET metadata = $2 WHERE id = $1', [
    issued.license.id,
    metadata,
  ]);
  return issued;
}

function saved(text) {
  const path = join(scratchFolder(), 'atlas.lic');
  writeFileSync(path, text);
  return path;
}

describe.each([
  ['verify.sh', 'bash'],
  ['verify.py', python ?? 'python3'],
])('%s', (script, interpreter) => {
  async function recipe(args, env = {}) {
    const path = join(PROJECT_ROOT, 'examples/verify', script);
    const program = launch([interpreter, path, ...args], { env: { no_proxy: '*', ...env } });
    return { exit: await program.exited, output: program.output() };
  }
  const refused = (words) => ({ exit: 1, output: expect.stringMatching(`Refused: .*${words}`) });

  test("verifies the server's file under the first key, after two rotations", async () => {
    const { product, license, path } = await issueWithMetadata();
    const { text } = await api.send(`GET ${path}/file?fingerprint=box-1`);
    const check = (fingerprint, file) =>
      recipe(['file', firstKey, product.code, fingerprint, saved(file)]);
    const fromNotepad = Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(JSON.parse((await check('box-1', fromNotepad)).output).license.id).toBe(license.id);
    expect(await check('box-2', text)).toEqual(refused('machine'));
  });

  test("verifies the server's answer, and refuses a replay, another signer and a suspended license", async () => {
    const { product, key, path, app } = await issueWithMetadata();
    const check = (url, publicKey = firstKey) =>
      recipe(['answer', publicKey, product.code, 'box-1', url], { LICENSE_KEY: key.toLowerCase() });
    expect(JSON.parse((await check(server.url)).output)).toMatchObject({
      valid: true,
      license: { metadata },
    });
    expect(await check(server.url, VECTORS.public_key)).toEqual(refused('signature'));

    const { text } = await app('validate', { fingerprint: 'box-1', nonce: 'earlier' });
    const replayer = createServer((_, response) => response.end(text));
    await once(replayer.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void replayer.close());
    expect(await check(`http://127.0.0.1:${(replayer.address() as any).port}`)).toEqual(
      refused('another request'),
    );

    await api.data(`POST ${path}/suspend`);
    expect(await check(server.url)).toEqual(refused('suspended'));
  });

  test.each(VECTORS.file_cases)('agrees that the vector $file is $code', async (vector) => {
    const { file, product, fingerprint, now, code } = vector;
    const args = ['file', VECTORS.public_key, product, fingerprint, saved(VECTORS.files[file])];
    const outcome = await recipe(args, { NOW: String(Date.parse(now) / 1000) });
    const usable = ['VALID', 'EXPIRING_SOON', 'GRACE_PERIOD', 'DEGRADED'].includes(code);
    expect(outcome).toEqual(
      usable ? { exit: 0, output: expect.stringContaining('lic_sample') } : refused(''),
    );
  });
});
