import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  CPUINFO,
  linuxLaptop,
  probeOf,
  WINDOWS_REPORT,
  windowsPc,
} from '../../../test/sample-machines';
import { scratchFolder } from '../../../test/scratch-folder';
import { checkMachine } from '../../core';
import { identify, machineFingerprint } from './fingerprint';

const printOf = async (probe, dataDir = scratchFolder(), product = 'atlas') =>
  (await identify(probe, product, { dataDir })).fingerprint;
const sameMachine = (known, seen) => !checkMachine({ fingerprint: known, threshold: 2 }, seen);

function unwritableFolder() {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  return join(file, 'below');
}

describe('a machine with readable hardware', () => {
  test('is four digests, which need no stored data', async () => {
    const device = await identify(linuxLaptop(), 'atlas', { dataDir: scratchFolder() });
    expect(device.fingerprint).toMatch(/^([0-9a-f]{64}\|){3}[0-9a-f]{64}$/);
    expect(device.components).toEqual(device.fingerprint.split('|'));
    expect(await printOf(linuxLaptop())).toBe(device.fingerprint);
    expect(await printOf(linuxLaptop(), unwritableFolder())).toBe(device.fingerprint);
  });

  test('shares no part between two products', async () => {
    const parts = (await printOf(linuxLaptop())).split('|');
    const others = (await printOf(linuxLaptop(), undefined, 'borealis')).split('|');
    expect(new Set([...parts, ...others]).size).toBe(8);
  });

  test('is still itself with a new disk, and without the right to read its board', async () => {
    const changed = linuxLaptop({
      '/sys/block/nvme0n1/device/serial': 'NEW-DISK',
      '/sys/class/dmi/id/board_serial': undefined,
    });
    expect(sameMachine(await printOf(linuxLaptop()), await printOf(changed))).toBe(true);
  });

  test('is not another of the same model, even with its data', async () => {
    const dataDir = scratchFolder();
    const twin = linuxLaptop({
      '/sys/class/net/eno1/address': '00:00:5e:00:53:b1',
      '/sys/block/nvme0n1/device/serial': 'OTHER-DISK',
      '/sys/class/dmi/id/board_serial': 'OTHER-BOARD',
    });
    expect(sameMachine(await printOf(linuxLaptop(), dataDir), await printOf(twin, dataDir))).toBe(
      false,
    );
  });

  test('keeps its fingerprint on a day when the hardware cannot be read', async () => {
    const dataDir = scratchFolder();
    const usual = await printOf(windowsPc(WINDOWS_REPORT), dataDir);
    expect(await printOf(windowsPc(undefined), dataDir)).toBe(usual);
  });

  test('keeps the id that it got on such a day, if that was its first', async () => {
    const dataDir = scratchFolder();
    const first = await printOf(windowsPc(undefined), dataDir);
    expect(await printOf(windowsPc(WINDOWS_REPORT), dataDir)).toBe(first);
  });
});

test('two virtual machines from one image differ, though disk serial and CPU agree', async () => {
  const guest = (address) =>
    linuxLaptop({
      '/proc/cpuinfo': CPUINFO.replace('tsc', 'hypervisor'),
      '/sys/class/dmi/id/board_serial': 'None',
      '/sys/class/net/eno1/address': address,
    });
  const [one, two] = [
    await printOf(guest('00:00:5e:00:53:01')),
    await printOf(guest('00:00:5e:00:53:02')),
  ];
  expect(sameMachine(one, two)).toBe(false);
});

describe('a virtual machine with no disk serial', () => {
  const BOARD = '/sys/class/dmi/id/board_serial';
  const guest = (files = {}) =>
    linuxLaptop({
      '/proc/cpuinfo': CPUINFO.replace('tsc', 'hypervisor'),
      '/sys/block/nvme0n1/device/serial': undefined,
      [BOARD]: undefined,
      ...files,
    });
  const asRoot = { [BOARD]: 'BOARD-1' };

  test('is one machine to all its users, root too, and its clone is another', async () => {
    const print = await printOf(guest());
    expect(await printOf(guest())).toBe(print);
    expect(sameMachine(print, await printOf(guest(asRoot)))).toBe(true);
    const clone = guest({ ...asRoot, '/sys/class/net/eno1/address': '00:00:5e:00:53:02' });
    expect(sameMachine(await printOf(guest(asRoot)), await printOf(clone))).toBe(false);
  });

  test('keeps the fingerprint that it had by its stored id', async () => {
    const dataDir = scratchFolder();
    const before = await printOf(guest({ '/sys/class/net/eno1/address': undefined }), dataDir);
    expect(before).not.toContain('|');
    expect(await printOf(guest(), dataDir)).toBe(before);
  });

  test('is still the machine that root knew by its card and board', async () => {
    const before = await printOf(guest(asRoot), unwritableFolder());
    expect(before.split('|').filter(Boolean)).toHaveLength(2);
    expect(sameMachine(before, await printOf(guest(asRoot)))).toBe(true);
  });
});

describe('a machine that tells only its CPU', () => {
  const bare = (id) =>
    probeOf('linux', { files: { '/proc/cpuinfo': CPUINFO, '/etc/machine-id': id } });

  test('is known by its machine id and a stored id together', async () => {
    const [dataDir, copied] = [scratchFolder(), scratchFolder()];
    const print = await printOf(bare('a1'), dataDir);
    cpSync(dataDir, copied, { recursive: true });
    expect(await printOf(bare('a1'), dataDir)).toBe(print);
    expect(await printOf(bare('a1'))).not.toBe(print);
    expect(await printOf(bare('b2'), copied)).not.toBe(print);
  });

  test('is known by its machine id alone where nothing can be stored', async () => {
    const print = await printOf(bare('a1'), unwritableFolder());
    expect(await printOf(bare('a1'), unwritableFolder())).toBe(print);
    expect(await printOf(bare('b2'), unwritableFolder())).not.toBe(print);
  });
});

describe('a container', () => {
  const container = (files = {}) => linuxLaptop({ '/.dockerenv': '', ...files });

  test('keeps its identity on a new host, under a new name and image, if its data is kept', async () => {
    const dataDir = scratchFolder();
    const before = await identify(container(), 'atlas', { dataDir });
    const moved = container({ '/etc/machine-id': 'b2', '/sys/class/dmi/id/board_serial': 'B2' });
    expect(await identify(moved, 'atlas', { dataDir })).toEqual(before);
    expect(before).toMatchObject({ isContainer: true, containerId: before.fingerprint });
  });

  test('differs from another fresh install of its image', async () => {
    expect(await printOf(container())).not.toBe(await printOf(container()));
  });

  test('gets one identity when several workers start together', async () => {
    const dataDir = scratchFolder();
    const prints = await Promise.all(
      Array.from({ length: 12 }, () => printOf(container(), dataDir)),
    );
    expect(new Set(prints).size).toBe(1);
  });

  test('reads its id however an editor has saved it, and mends an empty one', async () => {
    const dataDir = scratchFolder();
    const printWith = (text) => {
      writeFileSync(join(dataDir, 'install-id'), text);
      return printOf(container(), dataDir);
    };
    expect(await printWith('\uFEFFabc\r\n')).toBe(await printWith('abc'));
    expect(await printWith(Buffer.from('\uFEFFabc\r\n', 'utf16le'))).toBe(await printWith('abc'));
    expect(await printWith('')).toBe(await printOf(container(), dataDir));
    expect(await printWith('')).not.toBe(await printWith(''));
  });

  test('says what to do when it has nowhere to keep an id', async () => {
    await expect(printOf(container(), unwritableFolder())).rejects.toThrow(/Set dataDir/);
  });
});

test('this machine has a steady fingerprint for each product', async () => {
  const options = { dataDir: scratchFolder() };
  const device = await machineFingerprint('atlas', options);
  expect(await machineFingerprint('atlas', options)).toEqual(device);
  expect((await machineFingerprint('borealis', options)).fingerprint).not.toBe(device.fingerprint);
});
