import {
  isVersionRange,
  LICENSE_TYPES,
  normalizeDomain,
  readTime,
  type FeatureTerms,
  type LicenseType,
} from '../core';
import {
  Fields,
  FLAG,
  isObject,
  matching,
  OBJECT,
  TEXT,
  TEXTS,
  wholeNumber,
  type FieldType,
  type Json,
} from '../file/fields';
import { faultOf } from '../file/file-error';
import { EXPIRY } from '../formats/format';

type Feature = string | (Partial<FeatureTerms> & { code: string });

/** What a plan sets for its licenses, and what one license can override. */
export interface Terms {
  id: string;
  /** By default `time_limited` if the license expires, and `perpetual` if not. */
  type: LicenseType;
  plan_name: string;
  /** The licensee's. */
  name: string;
  email: string;
  /** Times are ISO 8601. A date alone starts with that day, or lasts to its end, in UTC. */
  starts_at: string;
  expires_at: string;
  maintenance_expires_at: string;
  /** Sets the expiry, counted from the start. */
  duration_days: number;
  grace_period_days: number;
  degraded_period_days: number;
  file_lifetime_days: number;
  floating_timeout_minutes: number;
  fingerprint_match_threshold: number;
  version_range: string;
  domains: string[];
  features: Feature[];
  limits: Record<string, number>;
  config: Record<string, string>;
  metadata: Json;
}

/** `null` removes what the plan has set. */
export type Overrides = { [Name in keyof Terms]?: Terms[Name] | null };

export type CheckedTerms = Partial<Omit<Terms, 'features'> & { features: FeatureTerms[] }>;

const DAYS = 36_500;
const COUNT = wholeNumber(0, Number.MAX_SAFE_INTEGER);
const CODE = matching(/^\S(.*\S)?$/, 'a code with no space around it');

function mapOf<Value>(type: FieldType<Value>): FieldType<Record<string, Value>> {
  return {
    expected: `an object whose every value is ${type.expected}`,
    read: (map) =>
      isObject(map) && Object.values(map).every((value) => type.read(value) !== undefined)
        ? (map as Record<string, Value>)
        : undefined,
  };
}

function featureOf(given: unknown): FeatureTerms {
  const fields = new Fields(isObject(given) ? given : { code: given }, 'a feature');
  fields.allowOnly(['code', 'enabled', 'advanced', 'expires_at', 'quota']);
  return {
    code: fields.required('code', CODE),
    enabled: fields.optional('enabled', FLAG) ?? true,
    advanced: fields.optional('advanced', FLAG),
    expires_at: fields.optional('expires_at', EXPIRY),
    quota: fields.optional('quota', COUNT),
  };
}

function lastOfEach(features: FeatureTerms[]): FeatureTerms[] {
  return [...new Map(features.map((feature) => [feature.code, feature])).values()];
}

const TYPES: { [Name in keyof Terms]: FieldType<CheckedTerms[Name]> } = {
  id: CODE,
  type: {
    expected: `one of ${LICENSE_TYPES.join(', ')}`,
    read: (value) => LICENSE_TYPES.find((type) => type === value),
  },
  plan_name: TEXT,
  name: TEXT,
  email: TEXT,
  starts_at: { expected: EXPIRY.expected, read: (value) => readTime(TEXT.read(value) ?? '') },
  expires_at: EXPIRY,
  maintenance_expires_at: EXPIRY,
  duration_days: wholeNumber(1, DAYS),
  grace_period_days: wholeNumber(0, DAYS),
  degraded_period_days: wholeNumber(0, DAYS),
  file_lifetime_days: wholeNumber(1, DAYS),
  floating_timeout_minutes: wholeNumber(1, 525_600),
  fingerprint_match_threshold: wholeNumber(1, 4),
  version_range: {
    expected: 'a range such as ">=2 <4"',
    read: (value) => (typeof value === 'string' && isVersionRange(value) ? value : undefined),
  },
  domains: {
    expected: 'a list of domains',
    read(value) {
      const domains = TEXTS.read(value)?.map(normalizeDomain);
      return domains?.every((domain) => domain !== undefined) ? domains : undefined;
    },
  },
  features: {
    expected: 'a list',
    read: (value) => (Array.isArray(value) ? lastOfEach(value.map(featureOf)) : undefined),
  },
  limits: mapOf(COUNT),
  config: mapOf(TEXT),
  metadata: OBJECT,
};

const NAMES = Object.keys(TYPES) as (keyof Terms)[];

function readTerms(given: Json, owner: string): CheckedTerms {
  const fields = new Fields(given, owner);
  const named = NAMES.filter((name) => given[name] !== undefined);
  try {
    fields.allowOnly(NAMES);
    return Object.fromEntries(
      named.map((name) => [name, fields.optional<unknown>(name, TYPES[name])]),
    );
  } catch (cause) {
    throw new TypeError(faultOf(cause).message, { cause });
  }
}

function check(given: Json, owner: string): CheckedTerms {
  const terms = readTerms(given, owner);
  if (terms.expires_at && terms.duration_days) {
    throw new TypeError(`In ${owner}, give "expires_at" or "duration_days", not both.`);
  }
  return terms;
}

/** Limits, config and metadata are merged by name. Any other override replaces the plan's value. */
export function applyOverrides(plan: Overrides, overrides: Overrides): CheckedTerms {
  const [defaults, own] = [check(plan, 'the plan'), check(overrides, 'the terms')];
  const terms = { ...defaults, ...own };
  if ('expires_at' in own || 'duration_days' in own) {
    [terms.expires_at, terms.duration_days] = [own.expires_at, own.duration_days];
  }
  for (const name of ['limits', 'config', 'metadata'] as const) {
    if (own[name]) Object.assign(terms, { [name]: { ...defaults[name], ...own[name] } });
  }
  return terms;
}
