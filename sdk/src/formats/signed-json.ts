import { END_OF_DAY, type LicenseTerms } from '../core';
import { Fields, TEXT, TEXTS } from '../file/fields';
import { FileError } from '../file/file-error';
import { enabledCodes, EXPIRY, featuresOn, termsWith, type Format } from './format';
import { findJsonDocument, prettyJson, signJson, type JsonLayout } from './json-document';

const LAYOUT: JsonLayout = {
  field: 'payload',
  keyType: 'ed25519',
  serialize: (payload) => JSON.stringify(payload),
  checkDocument({ version }) {
    if (version === 1) return;
    const message = 'This license file is not of version 1, the only one that can be read.';
    throw new FileError({ code: 'UNSUPPORTED_FORMAT', message });
  },
};

/** Whole days past expiry: 0 to 7 warn, and 8 to 14 are degraded. */
const LADDER = { grace_period_days: 8, degraded_period_days: 7 };

const MAPPED = ['plan', 'companyName', 'features', 'expiresAt'];

const isLimit = (entry: [string, unknown]): entry is [string, number] =>
  typeof entry[1] === 'number';

const camelCase = (name: string): string =>
  name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());

/** The server has no free-form limits, so there a limit such as `maxVehicles` is metadata. */
function limitsOf({ limits, metadata = {} }: LicenseTerms): Record<string, number | undefined> {
  const own = Object.entries(metadata).filter(([name]) => name.startsWith('max'));
  const all = [...Object.entries(limits), ...own].filter(isLimit);
  return {
    maxUsers: limits.max_floating_users ?? limits.max_activations,
    ...Object.fromEntries(all.map(([name, limit]) => [camelCase(name), limit])),
  };
}

export const signedJson: Format = {
  keyType: LAYOUT.keyType,
  carries: { mac: false, features: true },

  find: (text) => findJsonDocument(text, LAYOUT),

  snapshot(content) {
    const fields = new Fields(content);
    const plan = fields.required('plan', TEXT);
    const others = Object.entries(content).filter(([name]) => !MAPPED.includes(name));
    return {
      license: termsWith({
        ...LADDER,
        id: fields.required('tenantSlug', TEXT),
        plan: { code: plan, name: plan },
        licensee: { name: fields.required('companyName', TEXT) },
        expires_at: fields.optional('expiresAt', EXPIRY),
        features: featuresOn(fields.required('features', TEXTS)),
        limits: Object.fromEntries(others.filter(isLimit)),
        metadata: Object.fromEntries(others.filter((entry) => !isLimit(entry))),
      }),
    };
  },

  async write(draft, privateKey) {
    const { id, plan, licensee, expires_at, metadata } = draft.license;
    const payload = {
      ...limitsOf(draft.license),
      tenantSlug: TEXT.read(metadata?.tenantSlug) ?? id,
      plan: plan.code,
      companyName: licensee?.name ?? '',
      features: enabledCodes(draft),
      expiresAt: expires_at?.replace(`T${END_OF_DAY}Z`, '') ?? null,
    };
    return prettyJson({ ...(await signJson(payload, LAYOUT, privateKey)), version: 1 });
  },
};
