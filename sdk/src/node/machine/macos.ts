import { pickMac, pickSerial, type SystemReader } from './hardware';
import type { Probe } from './probe';

async function platformProperty(probe: Probe, name: string): Promise<string | undefined> {
  const registry = await probe.run('/usr/sbin/ioreg', ['-rd1', '-c', 'IOPlatformExpertDevice']);
  return pickSerial(new RegExp(`"${name}" = "(.*)"`).exec(registry ?? '')?.[1]);
}

/** Unlike `ifconfig`, this reports the burnt-in address while Wi-Fi uses a private one. */
async function readMac(probe: Probe): Promise<string | undefined> {
  const ports = await probe.run('/usr/sbin/networksetup', ['-listallhardwareports']);
  return pickMac(/^Device: en0\s+Ethernet Address: (\S+)/m.exec(ports ?? '')?.[1]);
}

/** The internal disk is listed first. The JSON's keys, unlike the text's, are never translated. */
async function readDisk(probe: Probe): Promise<string | undefined> {
  for (const bus of ['SPNVMeDataType', 'SPSerialATADataType']) {
    const report = await probe.run('/usr/sbin/system_profiler', ['-json', bus]);
    const serial = pickSerial(/"device_serial"\s*:\s*"(.*?)"/.exec(report ?? '')?.[1]);
    if (serial) return serial;
  }
  return undefined;
}

export const macos: SystemReader = {
  async hardware(probe) {
    const [mac, cpu, disk, board, hypervisor] = await Promise.all([
      readMac(probe),
      probe.run('/usr/sbin/sysctl', ['-n', 'machdep.cpu.brand_string']),
      readDisk(probe),
      platformProperty(probe, 'IOPlatformSerialNumber'),
      probe.run('/usr/sbin/sysctl', ['-n', 'kern.hv_vmm_present']),
    ]);
    return { mac, cpu: pickSerial(cpu), disk, board, isVm: hypervisor?.trim() === '1' };
  },

  machineId: (probe) => platformProperty(probe, 'IOPlatformUUID'),
};
