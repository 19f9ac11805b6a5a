// What earlier versions of the SDK left on customers' machines. An app that is updated while the
// server is out of reach has nothing else.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unreachable } from '@licet/sdk';
import { checkLicenseFile, clockAnchors, deactivateLicenseFile } from '@licet/sdk/node';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { RELEASES } from '@/e2e/support/release-samples';
import { CACHES_FILE, installation } from '@/e2e/support/sdk-installation';
import { withoutDeadlines } from '@/sdk/test/test-timers';

withoutDeadlines();
afterEach(() => void vi.useRealTimers());

describe.each(readdirSync(RELEASES))('after an update from %s, with no network', (version) => {
  const samples = JSON.parse(readFileSync(join(RELEASES, version, CACHES_FILE), 'utf8'));
  const options = { ...samples.options, fetch: () => Promise.reject(new Error('no network')) };

  function updated() {
    vi.setSystemTime(Date.parse(samples.madeAt) + 12 * 3_600_000);
    return installation(options, samples.files);
  }

  test.each(['plainClient', 'sealedClient'] as const)('the %s has its answer', async (client) => {
    expect(await updated()[client]().validate()).toMatchObject({ valid: true, source: 'grace' });
  });

  test('the middleware relies on its store, or on a cookie', async () => {
    const app = updated();
    const visits = [await app.visit(), await app.visit(samples.cookie), await app.visit('a=b')];
    expect(visits.map(({ status }) => status)).toEqual([200, 200, 403]);
  });

  test('the keyring has its current key, and trusts its last pass', async () => {
    const keyring = updated().keyring(() => unreachable());
    expect(await keyring.currentKey()).toBe('dongle-1');
    expect(await keyring.check()).toMatchObject({ valid: true, source: 'grace' });
  });

  test('the clock anchors know when the license was last used', async () => {
    const app = updated();
    const { license } = await app.plainClient().validate();
    const lastSeen = await clockAnchors(app.machine).witness(license!.id, 0);
    expect(Date.parse(samples.madeAt) - lastSeen).toBeLessThan(3_600_000);
  });

  test("a file stays given back, and the machine's key still signs for it", async () => {
    const { machine } = updated();
    const verdict = await checkLicenseFile(samples.givenBack, { ...options, ...machine });
    expect(verdict.code).toBe('DEVICE_NOT_ACTIVATED');
    expect(await deactivateLicenseFile(samples.givenBack, machine)).toContain('DEACTIVATION');
  });

  test('new content takes the place of what was appended', async () => {
    expect(await updated().append('Second edition.')).toBe('Second edition.');
  });
});
