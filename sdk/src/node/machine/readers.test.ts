import { describe, expect, test } from 'vitest';
import {
  CPUINFO,
  linuxLaptop,
  mac,
  probeOf,
  WINDOWS_REPORT,
  windowsPc,
} from '../../../test/sample-machines';
import { inContainer } from './container';
import { pickSerial } from './hardware';
import { systemProbe } from './probe';
import { readerFor } from './readers';

const read = async (probe) => ({
  ...(await readerFor(probe).hardware(probe)),
  machineId: await readerFor(probe).machineId(probe),
});

describe('Linux', () => {
  test('reads built-in parts, and passes over docks, bridges and changing addresses', async () => {
    expect(await read(linuxLaptop())).toEqual({
      mac: '00:00:5e:00:53:af',
      cpu: 'GenuineIntel 6 154 3',
      disk: 'S64ANS0T123456',
      board: 'L1HF2AB03CD',
      isVm: false,
      machineId: '5f1c2a9e0b7d4e31a6c8d2f4b9e07a13',
    });
  });

  test('reads an ARM board', async () => {
    const files = {
      '/proc/cpuinfo': 'CPU implementer\t: 0x41\nCPU variant\t: 0x0\nCPU part\t: 0xd08\n',
      '/sys/firmware/devicetree/base/serial-number': '10000000a1b2c3d4\0',
    };
    expect(await read(probeOf('linux', { files }))).toMatchObject({
      cpu: '0x41 0x0 0xd08',
      board: '10000000a1b2c3d4',
    });
  });

  test('knows a virtual machine', async () => {
    const guest = linuxLaptop({ '/proc/cpuinfo': CPUINFO.replace('tsc', 'tsc hypervisor') });
    expect((await read(guest)).isVm).toBe(true);
  });
});

describe('macOS', () => {
  test('reads all four parts', async () => {
    expect(await read(mac())).toEqual({
      mac: '00:00:5e:00:53:b0',
      cpu: 'Apple M1 Pro',
      disk: '0ba0160e44c2d81f',
      board: 'C02EXAMPLE7Q',
      isVm: false,
      machineId: '7A1B2C3D-4E5F-5061-8293-A4B5C6D7E8F9',
    });
  });

  test('reads a SATA disk, and knows a virtual machine', async () => {
    const older = mac({
      SPNVMeDataType: '{ "SPNVMeDataType" : [ ] }',
      SPSerialATADataType: '{ "_items" : [ { "device_serial" : "S1K4NYAG123456    " } ] }',
      hv_vmm_present: '1\n',
    });
    expect(await read(older)).toMatchObject({ disk: 'S1K4NYAG123456', isVm: true });
  });
});

describe('Windows', () => {
  test('reads all four parts, in whatever order devices are listed', async () => {
    const reversed = `\uFEFF${WINDOWS_REPORT.trim().split('\r\n').reverse().join('\r\n')}`;
    for (const report of [WINDOWS_REPORT, reversed]) {
      expect(await read(windowsPc(report))).toEqual({
        mac: '00:00:5e:00:53:c1',
        cpu: 'BFEBFBFF000906A3',
        disk: '0025_38B1_21A2_7F10.',
        board: '/7XK2PN3/CNCMK0012345/',
        isVm: false,
        machineId: '3c9d7e21-58a4-4b6f-9e02-d1f3a5b7c980',
      });
    }
  });

  test('knows a virtual machine', async () => {
    expect((await read(windowsPc('model=Microsoft Corporation Virtual Machine'))).isVm).toBe(true);
  });
});

test.each(['linux', 'darwin', 'win32', 'freebsd'])(
  '%s that tells nothing has no parts',
  async (os) => {
    expect(await read(probeOf(os, {}))).toEqual({ isVm: false });
  },
);

test.each([
  ...[
    'To be filled by O.E.M.',
    'Default string',
    'Base Board Serial Number',
    'Not Specified',
    'None',
  ],
  ...['N/A', '0', '0000_0000_0000.', 'FFFFFFFF', '123456789', 'QM00001', '  ', '', null],
])('%j is not a serial', (placeholder) => {
  expect(pickSerial(placeholder)).toBeUndefined();
});

test.each([
  ['Docker', { '/.dockerenv': '' }, {}, true],
  ['Podman', { '/run/.containerenv': '' }, {}, true],
  ['a pod', {}, { KUBERNETES_SERVICE_HOST: '192.0.2.1' }, true],
  ['a cgroup of a runtime', { '/proc/1/cgroup': '4:cpu:/kubepods/burstable/pod1\n' }, {}, true],
  ['a Flatpak on a desktop', {}, { container: 'flatpak' }, false],
  ['a host', {}, {}, false],
])('tells whether %s is a container', async (_, files, env, expected) => {
  expect(await inContainer(linuxLaptop(files, env))).toBe(expected);
});

test('the real system gives what it can, and nothing for what it cannot', async () => {
  expect(await systemProbe.run(process.execPath, ['-p', '6 * 7'])).toMatch(/^42\s+$/);
  expect(await systemProbe.run(process.execPath, ['-e', 'process.exit(1)'])).toBeUndefined();
  expect(await systemProbe.list(import.meta.dirname)).toContain('probe.ts');
  expect(await systemProbe.read(`${import.meta.dirname}/absent`)).toBeUndefined();
});
