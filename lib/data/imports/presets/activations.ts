import type { Preset } from './preset';

const KEYS = ['license_key', 'key'];
const MACHINES = ['machines', 'fingerprint', 'machine_id', 'hardware_id', 'hwid', 'instance_id'];
const SITES = ['sites', 'site', 'site_url', 'url', 'domain'];
/** Without one of these, the file could as well lock each license to a machine or a domain. */
const TELLTALES = ['activation_id', 'activated_at', 'hostname', 'last_seen_at'];

/** A second file, with a row for each seat that is in use. */
export const activations: Preset = {
  title: 'a list of activations',
  layouts: KEYS.flatMap((key) =>
    [...MACHINES, ...SITES].flatMap((device) => TELLTALES.map((sign) => [key, device, sign])),
  ),
  columns: Object.fromEntries([
    ...KEYS.map((header) => [header, 'license_key']),
    ...MACHINES.map((header) => [header, 'machines']),
    ...SITES.map((header) => [header, 'sites']),
    ...['hostname', 'device_name', 'machine_name'].map((header) => [header, 'hostname']),
  ]),
  repeats: {},
  onlyExisting: true,
};
