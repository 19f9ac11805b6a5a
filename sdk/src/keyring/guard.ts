import { LicenseError } from '../client';
import type { ValidatorVerdict } from '../validators';

type Hook = (verdict: ValidatorVerdict) => unknown;

/** One of these is called before a guarded function runs or is refused, by the verdict's status. */
export interface GuardHooks {
  onMissing?: Hook;
  onInvalid?: Hook;
  onBlocked?: Hook;
  onSuccess?: Hook;
}

function hookFor({ valid, status }: ValidatorVerdict, hooks: GuardHooks): Hook | undefined {
  if (valid) return hooks.onSuccess;
  if (status === 'missing') return hooks.onMissing;
  return status === 'blocked' ? hooks.onBlocked : hooks.onInvalid;
}

export type Guarded<This, Args extends unknown[], Result> = (
  this: This,
  ...args: Args
) => Promise<Awaited<Result>>;

export function guardWith<This, Args extends unknown[], Result>(
  check: () => Promise<ValidatorVerdict>,
  work: (this: This, ...args: Args) => Result,
  hooks: GuardHooks,
): Guarded<This, Args, Result> {
  return async function (...args): Promise<Awaited<Result>> {
    const verdict = await check();
    await hookFor(verdict, hooks)?.(verdict);
    if (!verdict.valid) throw new LicenseError(verdict);
    return await work.apply(this, args);
  };
}
