import { refuse, type Verdict } from '../verdict';
import { Guard } from './guard';
import { readOptions, type LicenseOptions } from './options';

/**
 * A guard, or the verdict on options that are wrong. Throwing would fail a build, which has no
 * environment yet, and would take the unprotected pages down too.
 */
export function openGuard(options: LicenseOptions): Guard | Verdict {
  try {
    return new Guard(readOptions(options));
  } catch (error) {
    return refuse({ code: 'MISCONFIGURED', message: (error as TypeError).message }, 'none');
  }
}
