import { pickMac, pickSerial, type SystemReader } from './hardware';
import type { Probe } from './probe';

const X86_FIELDS = ['vendor_id', 'cpu family', 'model', 'stepping'];
const ARM_FIELDS = ['CPU implementer', 'CPU variant', 'CPU part', 'CPU revision'];
const PERMANENT_ADDRESS = '0';

/** The devices of a class that are built in: not virtual, and not plugged in over USB. */
async function builtIn(probe: Probe, folder: string): Promise<string[]> {
  const paths = (await probe.list(folder)).map((name) => `${folder}/${name}`);
  const devices = await Promise.all(paths.map((path) => probe.resolve(`${path}/device`)));
  return paths.filter((_, index) => devices[index]?.includes('/usb') === false);
}

async function readMac(probe: Probe): Promise<string | undefined> {
  const addresses = (await builtIn(probe, '/sys/class/net')).map(async (card) =>
    (await probe.read(`${card}/addr_assign_type`))?.trim() === PERMANENT_ADDRESS
      ? probe.read(`${card}/address`)
      : undefined,
  );
  return pickMac(...(await Promise.all(addresses)));
}

async function readDisk(probe: Probe): Promise<string | undefined> {
  const serials = (await builtIn(probe, '/sys/block')).map(async (disk) => {
    if ((await probe.read(`${disk}/removable`))?.trim() === '1') return undefined;
    return (
      (await probe.read(`${disk}/device/serial`)) ??
      (await probe.read(`${disk}/serial`)) ??
      (await probe.read(`${disk}/device/wwid`))
    );
  });
  return pickSerial(...(await Promise.all(serials)));
}

async function readBoard(probe: Probe): Promise<string | undefined> {
  return pickSerial(
    (await probe.read('/sys/class/dmi/id/board_serial')) ??
      (await probe.read('/sys/firmware/devicetree/base/serial-number')),
  );
}

function cpuField(cpuinfo: string, name: string): string | undefined {
  return new RegExp(`^${name}[ \\t]*:(.*)$`, 'm').exec(cpuinfo)?.[1]?.trim();
}

export const linux: SystemReader = {
  async hardware(probe) {
    const cpuinfo = (await probe.read('/proc/cpuinfo')) ?? '';
    const cpuFields = [...X86_FIELDS, ...ARM_FIELDS].map((name) => cpuField(cpuinfo, name));
    return {
      mac: await readMac(probe),
      cpu: pickSerial(cpuFields.join(' ')),
      disk: await readDisk(probe),
      board: await readBoard(probe),
      isVm: /\bhypervisor\b/.test(cpuField(cpuinfo, 'flags') ?? ''),
    };
  },

  async machineId(probe) {
    return (
      pickSerial(await probe.read('/etc/machine-id')) ??
      pickSerial(await probe.read('/var/lib/dbus/machine-id'))
    );
  },
};
