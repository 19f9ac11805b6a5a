import { parseUntrusted } from '../../file/fields';
import { FORMAT_NAMES, type FormatName } from '../../formats/writing';
import { issueLicense, type Overrides, type Plans, type Terms } from '../../issuer';
import { command, OUTPUT, PRODUCT, wholeNumberIn, type Values } from '../command';
import { deliver, readInput, readText } from '../files';

const TERMS = {
  id: { value: 'ID', about: "The license's id. Keep it when you renew. By default, random" },
  name: { value: 'TEXT', about: "The licensee's name" },
  email: { value: 'TEXT', about: "The licensee's address" },
  type: { value: 'TYPE', about: 'perpetual, time_limited, subscription, trial or consumption' },
  starts: { value: 'DATE', about: 'ISO 8601' },
  expires: { value: 'DATE', about: 'ISO 8601, or "never". A date alone lasts to its end, in UTC' },
  days: { value: 'N', about: 'Expire this many days after the start' },
  'grace-days': { value: 'N', about: 'After expiry, everything works for this long' },
  'degraded-days': { value: 'N', about: 'After that, advanced features are off for this long' },
  'file-days': { value: 'N', about: 'The file stops working after this long' },
  maintenance: { value: 'DATE', about: 'Versions released after this are not covered' },
  'version-range': { value: 'RANGE', about: 'Such as ">=2 <4"' },
  domain: { value: 'HOST', about: 'Lock to a domain, or to *.example.com', many: true },
  feature: { value: 'CODE', about: "Grant this feature, in place of the plan's", many: true },
  'advanced-feature': { value: 'CODE', about: 'The same, but off while degraded', many: true },
  limit: { value: 'NAME=N', about: 'Set a limit', many: true },
  config: { value: 'NAME=TEXT', about: 'Set a config value', many: true },
  metadata: { value: 'NAME=TEXT', about: 'Set a metadata value', many: true },
  threshold: { value: 'N', about: 'Hardware parts that must match. By default 2' },
} as const;

function pairs<Value>(
  flag: string,
  given: string[] | undefined,
  read: (text: string) => Value,
): Record<string, Value> | undefined {
  const entries = given?.map((pair) => {
    const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!name) throw new TypeError(`--${flag} needs NAME=VALUE, not "${pair}".`);
    return [name, read(value)];
  });
  return entries && Object.fromEntries(entries);
}

/** `--feature a,b` means the same as `--feature a --feature b`. */
const listed = (given?: string[]): string[] | undefined =>
  given?.flatMap((list) => list.split(/\s*,\s*/));

function overridesIn(flags: Values<typeof TERMS>): Overrides {
  const plain = listed(flags.feature);
  const advanced = listed(flags['advanced-feature'])?.map((code) => ({ code, advanced: true }));
  return {
    id: flags.id,
    name: flags.name,
    email: flags.email,
    type: flags.type as Terms['type'],
    starts_at: flags.starts,
    expires_at: flags.expires === 'never' ? null : flags.expires,
    duration_days: wholeNumberIn('days', flags.days),
    grace_period_days: wholeNumberIn('grace-days', flags['grace-days']),
    degraded_period_days: wholeNumberIn('degraded-days', flags['degraded-days']),
    file_lifetime_days: wholeNumberIn('file-days', flags['file-days']),
    maintenance_expires_at: flags.maintenance,
    version_range: flags['version-range'],
    domains: listed(flags.domain),
    features: (plain ?? advanced) && [...(plain ?? []), ...(advanced ?? [])],
    limits: pairs('limit', flags.limit, (text) => Number(wholeNumberIn('limit', text))),
    config: pairs('config', flags.config, String),
    metadata: pairs('metadata', flags.metadata, String),
    fingerprint_match_threshold: wholeNumberIn('threshold', flags.threshold),
  };
}

async function readPlans(path: string): Promise<Plans> {
  const plans = parseUntrusted(await readText(path));
  if (plans) return plans as Plans;
  throw new TypeError(
    `${path} is not a JSON object of plans by their codes. JSON has no comments, and no trailing commas.`,
  );
}

export const issue = command({
  summary: 'Sign a license file',
  flags: {
    'private-key': {
      value: 'PATH',
      about: 'The key, or the secret of smc-pem. - reads standard input',
      required: true,
    },
    product: PRODUCT,
    plans: { value: 'PATH', about: 'A JSON file of defaults, by plan code' },
    plan: { value: 'CODE', about: 'By default "standard"' },
    ...TERMS,
    fingerprint: { value: 'TEXT', about: 'Bind to this machine, or to this MAC address' },
    request: { value: 'PATH', about: 'Answer this activation request' },
    'license-key': { value: 'KEY', about: "For rsa-json, and for a relay's file" },
    format: { value: 'NAME', about: `${FORMAT_NAMES.join(', ')}. By default licet` },
    ...OUTPUT,
  },
  async run(flags) {
    const { product, plan, fingerprint, out = '-', force } = flags;
    const { file, license } = await issueLicense({
      ...overridesIn(flags),
      privateKey: await readText(flags['private-key']),
      product,
      plan,
      plans: flags.plans === undefined ? undefined : await readPlans(flags.plans),
      fingerprint,
      request: flags.request === undefined ? undefined : await readInput(flags.request),
      licenseKey: flags['license-key'],
      format: flags.format as FormatName,
    });
    return deliver(file, { out, force }, `The license's id is ${license.id}.`, { license });
  },
});
