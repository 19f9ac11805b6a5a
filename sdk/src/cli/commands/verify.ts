import { readTime } from '../../core';
import { inspectFile, readLicense, type FormatName, type Inspection } from '../../formats';
import { FORMAT_NAMES } from '../../formats/formats';
import { checkLicenseFile } from '../../node/check-license-file';
import { machineFingerprint } from '../../node/machine/fingerprint';
import type { Verdict } from '../../verdict';
import { command, DATA_DIR, exitFor, PRODUCT, PUBLIC_KEY } from '../command';
import { readInput, readPublicKeys, readText } from '../files';

function dateIn(flag: string, text: string | undefined): Date | undefined {
  if (text === undefined) return undefined;
  const time = readTime(text);
  if (time) return new Date(time);
  throw new TypeError(`--${flag} needs an ISO 8601 date, such as 2031-01-31, not "${text}".`);
}

function factsOf(
  { license, features, disabledFeatures }: Verdict,
  { format, boundTo }: Inspection,
): string[] {
  if (!license) return [];
  const facts = {
    Format: format,
    License: license.id,
    Product: license.product.code,
    Plan: license.plan.name,
    Licensee: Object.values(license.licensee ?? {})
      .filter(Boolean)
      .join(', '),
    Starts: license.starts_at,
    Expires: license.expires_at ?? 'never',
    Versions: license.version_range,
    Domains: license.domains?.join(', '),
    'Bound to': boundTo,
    'Features on': features.join(', '),
    'Features off': disabledFeatures.join(', '),
    Limits: Object.entries(license.limits)
      .map((limit) => limit.join('='))
      .join(', '),
  };
  return Object.entries(facts).flatMap(([name, fact]) =>
    fact ? `${name.padEnd(13)}${fact.replaceAll('\n', ' ')}` : [],
  );
}

function describe(verdict: Verdict, inspection: Inspection): string {
  const { genuine, contents } = inspection;
  const stated = !verdict.license && contents;
  return [
    `${verdict.code}: ${verdict.message}`,
    ...factsOf(verdict, inspection),
    ...(stated
      ? [genuine ? 'It says:' : 'It says, unverified:', JSON.stringify(stated, null, 2)]
      : []),
  ].join('\n');
}

export const verify = command({
  summary: 'Check a license file as an app on this machine would, and say what it holds',
  argument: 'FILE',
  flags: {
    'public-key': PUBLIC_KEY,
    product: { ...PRODUCT, required: false },
    format: { value: 'NAME', about: `${FORMAT_NAMES.join(', ')}. By default licet` },
    secret: { value: 'PATH', about: 'A file with the shared secret of smc-pem' },
    fingerprint: { value: 'TEXT', about: "Another machine's, or a MAC address" },
    domain: { value: 'HOST', about: 'Where the app is served' },
    'app-version': { value: 'VERSION', about: "Held against the license's version range" },
    released: { value: 'DATE', about: 'When that version was released' },
    'advanced-feature': {
      value: 'CODE',
      about: 'Off while a signed-json license is degraded',
      many: true,
    },
    at: { value: 'DATE', about: 'Judge at this time, without what this machine remembers' },
    'data-dir': DATA_DIR,
  },
  async run(flags, path) {
    const { product = '', domain, 'data-dir': dataDir } = flags;
    const format = (flags.format ?? 'licet') as FormatName;
    if (format !== 'smc-pem' && !flags['public-key'])
      throw new TypeError('--public-key is missing.');
    if (format === 'licet' && !product) throw new TypeError('--product is missing.');
    const options = {
      publicKey: await readPublicKeys(flags['public-key']),
      secret: flags.secret && (await readText(flags.secret)),
      product,
      domain,
      version: flags['app-version'],
      releasedAt: dateIn('released', flags.released),
      advancedFeatures: flags['advanced-feature'],
      now: dateIn('at', flags.at),
    };
    const file = await readInput(path);
    const inspection = await inspectFile(file, options);
    const isOwn = format === 'licet' && (inspection.format ?? format) === 'licet';

    let { fingerprint } = flags;
    if (isOwn && inspection.boundTo)
      fingerprint ??= (await machineFingerprint(product, { dataDir })).fingerprint;
    const verdict =
      isOwn && !options.now
        ? await checkLicenseFile(file, { ...options, fingerprint, dataDir })
        : await readLicense(file, { ...options, fingerprint, formats: [format] });

    const { format: found, kind, genuine, contents } = inspection;
    return {
      text: describe(verdict, inspection),
      json: { ...verdict, format: found, kind, genuine, contents },
      exit: exitFor(verdict.code, verdict.status),
    };
  },
});
