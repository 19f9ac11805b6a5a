import { z } from 'zod';
import { isPublicKey, requireWholeLicense } from './license-settings';
import { processWide } from './process-wide';

const count = (mend: string, max: number, min = 0) =>
  z
    .string()
    .regex(/^\d+$/, mend)
    .transform(Number)
    .refine((value) => value >= min && value <= max, mend);

const longSecret = z.string().min(32, 'use 32 characters or more');

const environment = z.object({
  PORT: count('use a number from 0 to 65535', 65_535).default(3000),
  HOST: z.string().default('localhost'),
  LICET_URL: z
    .url({ protocol: /^https?$/, error: 'use an address such as https://licenses.example.com' })
    .transform((url) => new URL(url).origin)
    .optional(),
  LICET_DATA_DIR: z.string().optional(),
  LICET_S3_URL: z
    .string()
    .refine(
      (url) => URL.canParse(url) && /^https?:\/\/[^:/]+:[^/]+@[^/]+\/[^/?]/.test(url),
      'use an address such as https://key:secret@s3.example.com/bucket?region=eu-west-1',
    )
    .optional(),
  LICET_MAX_FILE_MB: count('use a number of MiB from 1 to 5120', 5120, 1).default(5120),
  LICET_VENDOR_STORAGE_MB: count('use a number of MiB', 1e9, 1).default(102_400),
  LICET_POSTGRES_BIN: z.string().optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'use an address such as postgresql://user:password@host/licet')
    .optional(),
  LICET_DATABASE_CONNECTIONS: count('use a number from 12 to 200', 200, 12).default(24),
  LICET_SECRET: longSecret.optional(),
  LICET_NEW_SECRET: longSecret.optional(),
  LICET_BACKUP_SECRET: longSecret.optional(),
  REDIS_URL: z
    .url({ protocol: /^rediss?$/, error: 'use an address such as redis://:password@host:6379' })
    .optional(),
  LICET_ADMIN_TOKEN: longSecret.regex(/^[!-~]+$/, 'use ASCII without spaces').optional(),
  LICET_TOKEN: z.string().trim().optional(),
  LICET_METRICS_TOKEN: z.string().optional(),
  LICET_RATE_LIMIT: count('use a number of requests a minute, or 0 for no limit', 1e9).default(
    12_000,
  ),
  LICET_TRUST_PROXY: count('use the number of proxies in front of Licet', 16).default(0),
  LICET_KEEP_ALIVE: count('use a number of seconds from 1 to 7200', 7200, 1).default(65),
  SMTP_URL: z
    .url({ protocol: /^smtps?$/, error: 'use an address such as smtp://user:password@host:587' })
    .optional(),
  LICET_MAIL_FROM: z
    .string()
    .regex(/^[^\s@<>,]+@[^\s@<>,]+$/, 'use a bare address such as licenses@example.com')
    .optional(),
  LICET_SIGNUP: z.enum(['closed', 'open'], 'use closed or open').default('closed'),
  LICET_OIDC_ISSUER: z
    .url({ protocol: /^https?$/, error: 'use an address such as https://id.example.com' })
    .optional(),
  LICET_OIDC_CLIENT_ID: z.string().optional(),
  LICET_OIDC_CLIENT_SECRET: z.string().optional(),
  LICET_OIDC_TRUST_EMAIL: z
    .union([z.literal('always'), z.stringbool()], 'use 1 or always to trust addresses, or 0')
    .default(false),
  LICET_WEBHOOK_ALLOW_PRIVATE: z
    .stringbool('use 1 to allow private addresses, or 0')
    .default(false),
  LICET_STRIPE_URL: z
    .url({ protocol: /^https?$/, error: 'use an address such as https://api.stripe.com' })
    .default('https://api.stripe.com'),
  LICET_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], 'use debug, info, warn, error or silent')
    .default('info'),
  LICET_LICENSE_KEY: z.string().optional(),
  LICET_LICENSE_SERVER: z
    .url({ protocol: /^https?$/, error: 'use an address such as https://licenses.example.com' })
    .optional(),
  LICET_LICENSE_PUBLIC_KEY: z
    .string()
    .refine(isPublicKey, 'use the Ed25519 public key that came with the license')
    .optional(),
  LICET_LICENSE_PRODUCT: z.string().optional(),
  LICET_LICENSE_FILE: z.string().optional(),
});

export const SETTING_NAMES = Object.keys(environment.shape);

export type Settings = z.output<typeof environment> & { LICET_URL: string };

const OIDC = ['LICET_OIDC_ISSUER', 'LICET_OIDC_CLIENT_ID', 'LICET_OIDC_CLIENT_SECRET'] as const;

function requireWholeOidc(given: z.output<typeof environment>, context: z.RefinementCtx): void {
  const missing = OIDC.filter((name) => !given[name]);
  if (missing.length === OIDC.length) return;
  for (const name of missing)
    context.addIssue({ code: 'custom', path: [name], message: 'single sign-on needs it too' });
}

/** Reads and checks the settings. An empty one counts as unset; a wrong one throws with its mend. */
export function readSettings(source: Record<string, string | undefined>): Settings {
  const given = Object.entries(source).filter(([, value]) => value?.trim());
  const { data, error } = environment
    .superRefine(requireWholeLicense)
    .superRefine(requireWholeOidc)
    .safeParse(Object.fromEntries(given));
  if (error) {
    const faults = error.issues.map(({ path, message }) => `${path.join()} is wrong: ${message}.`);
    throw new Error(faults.join('\n'));
  }
  const host = data.HOST.includes(':') ? `[${data.HOST}]` : data.HOST;
  return { ...data, LICET_URL: data.LICET_URL ?? `http://${host}:${data.PORT}` };
}

/** The settings of this process, read once on first use. */
export const settings: () => Settings = processWide('settings', () => readSettings(process.env));

/** A setting that `licet start` supplies by itself, and that plain `next start` has to be given. */
export function requiredSetting(name: 'DATABASE_URL' | 'LICET_SECRET'): string {
  const value = settings()[name];
  if (!value) throw new Error(`${name} is not set. Set it, or start Licet with "npm start".`);
  return value;
}
