import { pickMac, pickSerial, type SystemReader } from './hardware';
import type { Probe } from './probe';

// One `name=value` line for each device. PowerShell is slow to start, so it is asked only once.
const SCRIPT = [
  "Get-NetAdapter -Physical | Where-Object PnPDeviceID -notlike 'USB*' | ForEach-Object { 'mac=' + $_.PermanentAddress }",
  "Get-CimInstance Win32_Processor | ForEach-Object { 'cpu=' + $_.ProcessorId }",
  "Get-CimInstance Win32_DiskDrive | Where-Object MediaType -like 'Fixed*' | Where-Object InterfaceType -ne 'USB' | ForEach-Object { 'disk=' + $_.SerialNumber }",
  "Get-CimInstance Win32_BaseBoard | ForEach-Object { 'board=' + $_.SerialNumber }",
  "Get-CimInstance Win32_ComputerSystem | ForEach-Object { 'model=' + $_.Manufacturer + ' ' + $_.Model }",
  'exit 0',
].join('; ');

// `HypervisorPresent` would not do: it is also true on a plain PC with Hyper-V or memory integrity.
const VIRTUAL_MODELS =
  /virtual machine|virtualbox|vmware|qemu|kvm|\bxen\b|parallels|amazon ec2|compute engine/i;

const system32 = (probe: Probe, program: string): string =>
  `${probe.env.SystemRoot ?? 'C:\\Windows'}\\System32\\${program}`;

export const windows: SystemReader = {
  async hardware(probe) {
    const powershell = system32(probe, 'WindowsPowerShell\\v1.0\\powershell.exe');
    const report = await probe.run(powershell, [
      '-NoProfile',
      '-NonInteractive',
      '-Command',
      SCRIPT,
    ]);
    const values = (name: string): string[] =>
      report?.match(new RegExp(`(?<=^\\uFEFF?${name}=).*`, 'gm')) ?? [];
    return {
      mac: pickMac(...values('mac')),
      cpu: pickSerial(...values('cpu')),
      disk: pickSerial(...values('disk')),
      board: pickSerial(...values('board')),
      isVm: values('model').some((model) => VIRTUAL_MODELS.test(model)),
    };
  },

  async machineId(probe) {
    const query = ['query', 'HKLM\\SOFTWARE\\Microsoft\\Cryptography', '/v', 'MachineGuid'];
    const answer = await probe.run(system32(probe, 'reg.exe'), [...query, '/reg:64']);
    return pickSerial(/MachineGuid\s+REG_SZ\s+(\S+)/.exec(answer ?? '')?.[1]);
  },
};
