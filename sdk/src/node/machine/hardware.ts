import type { Probe } from './probe';

export interface Hardware {
  mac?: string;
  cpu?: string;
  disk?: string;
  board?: string;
  isVm: boolean;
}

/** How one operating system tells about its machine. */
export interface SystemReader {
  hardware(probe: Probe): Promise<Hardware>;
  machineId(probe: Probe): Promise<string | undefined>;
}

type Reading = string | null | undefined;

// What firmware says when it has no serial. Millions of machines share these.
const PLACEHOLDER =
  /^(?:[0\W_]*|[f\W_]*|x+|none|n\/?a|unknown|invalid|uninitialized|0?123456789\w*|qm0+\d|not (?:applicable|available|specified|present)|default string|.*o\.?e\.?m\b.*|.*serial ?number.*)$/i;

/** The lowest real value, since the order in which devices are listed can change at every boot. */
export function pickSerial(...readings: Reading[]): string | undefined {
  return readings
    .map((reading) => reading?.replace(/[\s\0]+/g, ' ').trim() ?? '')
    .filter((serial) => !PLACEHOLDER.test(serial))
    .sort()[0];
}

/** The lowest address, spelled `aa:bb:cc:dd:ee:ff`. */
export function pickMac(...readings: Reading[]): string | undefined {
  const digits = readings.map((reading) => reading?.toLowerCase().replace(/[\s:-]/g, '') ?? '');
  return pickSerial(...digits.filter((mac) => /^[0-9a-f]{12}$/.test(mac)))?.replace(
    /..(?!$)/g,
    '$&:',
  );
}
