import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { APP, DAY, freshMachine, HOUR, issue, requestFrom } from '../../test/air-gapped-site';
import { ISSUED } from '../../test/test-vendor';
import { readExchangeFile } from '../exchange';
import { checkLicenseFile, clockAnchors, deactivateLicenseFile } from '.';

const after = (ms) => new Date(+ISSUED + ms);
const file = await issue({ now: ISSUED, duration_days: 30 });

function onMachine() {
  const machine = freshMachine();
  const codeAt = async (ms, text = file) =>
    (await checkLicenseFile(text, { ...APP, ...machine, now: after(ms) })).code;
  return { machine, codeAt };
}

const USABLE = 'EXPIRING_SOON';

function overwriteAll(folder, text) {
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (entry.isFile()) writeFileSync(join(entry.parentPath, entry.name), text);
  }
}

describe('the clock', () => {
  test('may be up to an hour back, as after daylight saving, but not by steps', async () => {
    const { codeAt } = onMachine();
    expect(await codeAt(10 * DAY)).toBe(USABLE);
    expect(await codeAt(10 * DAY - HOUR)).toBe(USABLE);
    expect(await codeAt(10 * DAY - HOUR - 1)).toBe('CLOCK_ROLLBACK');
    expect(await codeAt(10 * DAY)).toBe(USABLE);
  });

  test('may not be before the file was issued, even on a first run', async () => {
    expect(await onMachine().codeAt(-2 * HOUR)).toBe('CLOCK_ROLLBACK');
    expect(await onMachine().codeAt(-HOUR / 2)).toBe(USABLE);
  });

  test('cannot bring an expired license back', async () => {
    const { codeAt } = onMachine();
    expect(await codeAt(40 * DAY)).toBe('LICENSE_EXPIRED');
    expect(await codeAt(DAY)).toBe('CLOCK_ROLLBACK');
  });

  test('is remembered for each license on its own', async () => {
    const { codeAt } = onMachine();
    await codeAt(40 * DAY);
    expect(await codeAt(DAY, await issue({ now: ISSUED, id: 'lic_2' }))).toBe('VALID');
  });

  test.each([
    ['deleted', (folder) => rmSync(folder, { recursive: true })],
    ['edited', (folder) => overwriteAll(folder, '{"key":"a","value":"{\\"seen\\":0}"}')],
  ])('is still known when one place after the other is %s', async (_, spoil) => {
    const { machine, codeAt } = onMachine();
    await codeAt(20 * DAY);
    for (const folder of machine.anchorDirs) {
      spoil(folder);
      expect(await codeAt(DAY)).toBe('CLOCK_ROLLBACK');
    }
  });

  test('that was wrongly ahead recovers with a newer file, and only once with each', async () => {
    const { codeAt } = onMachine();
    await codeAt(3000 * DAY);
    const newer = await issue({ now: after(DAY) });
    expect(await codeAt(2 * DAY, newer)).toBe('VALID');
    await codeAt(9 * DAY, newer);
    expect(await codeAt(2 * DAY, file)).toBe('CLOCK_ROLLBACK');
    expect(await codeAt(2 * DAY, newer)).toBe('CLOCK_ROLLBACK');
  });

  test("recovers with the server's time, even if a place missed it", async () => {
    const { machine, codeAt } = onMachine();
    await codeAt(3000 * DAY);
    await clockAnchors({ anchorDirs: [machine.anchorDirs[0]] }).reset('lic_1', +after(DAY));
    expect(await codeAt(DAY)).toBe(USABLE);
  });

  test('costs nobody the license where nothing can be written', async () => {
    const anchorDirs = [join(import.meta.filename, 'below-a-file')];
    expect((await checkLicenseFile(file, { ...APP, anchorDirs, now: ISSUED })).valid).toBe(true);
  });
});

describe('a file that answers a request', () => {
  async function activated() {
    const machine = freshMachine();
    const request = await requestFrom(machine);
    const check = async (text) => (await checkLicenseFile(text, { ...APP, ...machine })).code;
    return { machine, request, check, bound: await issue({ request }) };
  }

  test('works on its machine alone', async () => {
    const { bound, check } = await activated();
    expect(await check(bound)).toBe('VALID');
    expect(await check(await issue({ fingerprint: 'another' }))).toBe('HARDWARE_MISMATCH');
  });

  test('is refused once given back, with every other file of that seat', async () => {
    const { machine, request, bound, check } = await activated();
    const twin = await issue({ request, name: 'Downloaded again' });
    expect(await readExchangeFile(await deactivateLicenseFile(bound, machine))).toMatchObject({
      kind: 'deactivation',
      claims: { license_id: 'lic_1', product: 'atlas' },
    });
    rmSync(machine.anchorDirs[1], { recursive: true });
    expect([await check(bound), await check(twin)]).toEqual([
      'DEVICE_NOT_ACTIVATED',
      'DEVICE_NOT_ACTIVATED',
    ]);
  });

  test('cannot be given back from another machine, or where that cannot be noted', async () => {
    const { machine, bound, check } = await activated();
    await expect(deactivateLicenseFile(bound, freshMachine())).rejects.toThrow(
      'key that requested',
    );
    const anchorDirs = [join(import.meta.filename, 'below-a-file')];
    await expect(deactivateLicenseFile(bound, { ...machine, anchorDirs })).rejects.toThrow(
      'could not be noted',
    );
    await expect(deactivateLicenseFile(file, machine)).rejects.toThrow(
      'not issued for an activation request',
    );
    expect(await check(bound)).toBe('VALID');
  });
});
