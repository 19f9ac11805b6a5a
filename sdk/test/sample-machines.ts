import type { Probe } from '../src/node/machine/probe';

// Invented machines, written in the shape in which each system reports its hardware.

interface Sample {
  env?: Record<string, string>;
  files?: Record<string, string | undefined>;
  links?: Record<string, string>;
  /** Output by a word of the command line. */
  commands?: Record<string, string | undefined>;
}

export function probeOf(platform: NodeJS.Platform, sample: Sample): Probe {
  const { env = {}, files = {}, links = {}, commands = {} } = sample;
  return {
    platform,
    env,
    read: async (path) => files[path],
    resolve: async (path) => links[path] ?? (files[path] === undefined ? undefined : path),
    async list(folder) {
      const inside = Object.keys(files).filter((path) => path.startsWith(`${folder}/`));
      return [...new Set(inside.map((path) => path.slice(folder.length + 1).replace(/\/.*/, '')))];
    },
    async run(program, args) {
      const line = [program, ...args].join(' ');
      return Object.entries(commands).find(([word]) => line.includes(word))?.[1];
    },
  };
}

export const CPUINFO = `processor\t: 0
vendor_id\t: GenuineIntel
cpu family\t: 6
model\t\t: 154
model name\t: 12th Gen Intel(R) Core(TM) i7-1260P
stepping\t: 3
cpu MHz\t\t: 2100.000
flags\t\t: fpu vme de pse tsc
`;

/** A laptop with a dock, a USB disk, a Docker bridge and a randomised Wi-Fi address. */
export function linuxLaptop(files: Sample['files'] = {}, env: Sample['env'] = {}): Probe {
  return probeOf('linux', {
    env,
    files: {
      '/proc/cpuinfo': CPUINFO,
      '/proc/1/cgroup': '0::/init.scope\n',
      '/etc/machine-id': '5f1c2a9e0b7d4e31a6c8d2f4b9e07a13\n',
      '/sys/class/dmi/id/board_serial': 'L1HF2AB03CD\n',
      '/sys/class/net/docker0/address': '02:42:00:00:00:01\n',
      '/sys/class/net/docker0/addr_assign_type': '0\n',
      '/sys/class/net/enx0/address': '00:00:5e:00:53:01\n',
      '/sys/class/net/enx0/addr_assign_type': '0\n',
      '/sys/class/net/wlan0/address': '00:00:5e:00:53:02\n',
      '/sys/class/net/wlan0/addr_assign_type': '3\n',
      '/sys/class/net/eno1/address': '00:00:5e:00:53:af\n',
      '/sys/class/net/eno1/addr_assign_type': '0\n',
      '/sys/block/loop0/removable': '0\n',
      '/sys/block/sda/device/serial': 'A-USB-DISK\n',
      '/sys/block/nvme0n1/removable': '0\n',
      '/sys/block/nvme0n1/device/serial': 'S64ANS0T123456      \n',
      ...files,
    },
    links: {
      '/sys/class/net/enx0/device': '/sys/devices/pci0000:00/0000:00:14.0/usb2/2-1/2-1:1.0',
      '/sys/class/net/wlan0/device': '/sys/devices/pci0000:00/0000:00:14.3',
      '/sys/class/net/eno1/device': '/sys/devices/pci0000:00/0000:00:1f.6',
      '/sys/block/sda/device': '/sys/devices/pci0000:00/0000:00:14.0/usb2/2-2/host0',
      '/sys/block/nvme0n1/device': '/sys/devices/pci0000:00/0000:00:06.0/nvme/nvme0',
    },
  });
}

export function mac(commands: Sample['commands'] = {}): Probe {
  return probeOf('darwin', {
    commands: {
      ioreg: `+-o J314sAP  <class IOPlatformExpertDevice, id 0x100000220, registered, matched>
    {
      "model" = <"MacBookPro18,3">
      "IOPlatformSerialNumber" = "C02EXAMPLE7Q"
      "IOPlatformUUID" = "7A1B2C3D-4E5F-5061-8293-A4B5C6D7E8F9"
    }`,
      networksetup: `
Hardware Port: Ethernet Adapter (en3)
Device: en3
Ethernet Address: 00:00:5e:00:53:03

Hardware Port: Wi-Fi
Device: en0
Ethernet Address: 00:00:5e:00:53:b0

VLAN Configurations
===================`,
      SPNVMeDataType: `{
  "SPNVMeDataType" : [
    { "_items" : [ { "_name" : "APPLE SSD AP0512R", "device_serial" : "0ba0160e44c2d81f" } ] }
  ]
}`,
      brand_string: 'Apple M1 Pro\n',
      hv_vmm_present: '0\n',
      ...commands,
    },
  });
}

export const WINDOWS_REPORT = [
  'mac=00005E0053C4',
  'mac=00005E0053C1',
  'mac=',
  'cpu=BFEBFBFF000906A3',
  'disk=0025_38B1_21A2_7F10.',
  'disk=     WD-WX11A12345',
  'board=/7XK2PN3/CNCMK0012345/',
  'model=Example Inc. Workstation 7',
  '',
].join('\r\n');

export function windowsPc(powershell: string | undefined): Probe {
  const registry = `\r\nHKEY_LOCAL_MACHINE\\SOFTWARE\\Microsoft\\Cryptography\r
    MachineGuid    REG_SZ    3c9d7e21-58a4-4b6f-9e02-d1f3a5b7c980\r\n\r\n`;
  return probeOf('win32', { commands: { powershell, 'reg.exe': registry } });
}
