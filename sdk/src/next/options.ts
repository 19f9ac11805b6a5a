import { readOptions, type LicenseOptions, type Settings } from '../session/options';
import { refuse, type Verdict } from '../verdict';

const DEFAULTS = { revalidateInterval: 300, gracePeriod: 259_200, autoActivate: true };

/** Throws a `TypeError` that names the option that is wrong. */
export function readGuardOptions(options: LicenseOptions): Settings {
  return readOptions({
    ...options,
    revalidateInterval: options.revalidateInterval ?? DEFAULTS.revalidateInterval,
    gracePeriod: options.gracePeriod ?? DEFAULTS.gracePeriod,
    autoActivate: options.autoActivate ?? DEFAULTS.autoActivate,
    // An app that names both has always been known to its guard by the instance.
    fingerprint: options.instanceId ? undefined : options.fingerprint,
  });
}

/**
 * The verdict on options that are wrong. Throwing would fail a build, which has no environment yet,
 * and would take the unprotected pages down too.
 */
export function misconfigured(error: unknown): Verdict {
  return refuse({ code: 'MISCONFIGURED', message: (error as TypeError).message }, 'none');
}
