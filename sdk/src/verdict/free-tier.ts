import type { Verdict } from './verdict';

/** What an app offers without a license. */
export interface FreeTier {
  features?: readonly string[];
  limits?: Record<string, number>;
}

/** Whether the verdict rests on a license, and not on the free tier. */
export function isLicensed(verdict: Verdict): boolean {
  return verdict.valid && !verdict.freeTier;
}

/** A license adds to the free features, and without one they are all that is on. */
export function withFreeTier<Given extends Verdict>(verdict: Given, tier?: FreeTier): Given {
  if (!tier || verdict.code === 'NOT_CHECKED') return verdict;
  const { features: free = [], limits = {} } = tier;
  const features = [
    ...verdict.features,
    ...free.filter((code) => !verdict.features.includes(code)),
  ];
  const disabledFeatures = verdict.disabledFeatures.filter((code) => !free.includes(code));
  if (verdict.valid) return Object.assign(verdict, { features, disabledFeatures });

  const { code, message, reason } = verdict;
  const why = code === 'LICENSE_MISSING' ? '' : `${message} `;
  return Object.assign(verdict, {
    valid: true,
    status: 'active',
    code: 'FREE_TIER',
    message: `${why}This app is running on its free tier.`,
    features,
    disabledFeatures,
    freeTier: { code, message, ...(reason && { reason }), limits },
  });
}

/**
 * A limit that the app enforces itself: the free tier's, or else the license's limit, config value
 * or feature quota of that name. It is `Infinity` if there is none, and 0 if the app may not run.
 *
 * @example
 * if (projects.length >= limitOf(verdict, 'projects')) return 'Upgrade to add more projects.';
 */
export function limitOf({ valid, freeTier, license, config }: Verdict, name: string): number {
  if (!valid) return 0;
  const quota = license?.features.find(({ code }) => code === name)?.quota;
  const stated = freeTier ? [freeTier.limits[name]] : [license?.limits[name], config[name], quota];
  return Number(stated.find((value) => /^\s*\d+(\.\d+)?\s*$/.test(String(value))) ?? Infinity);
}
