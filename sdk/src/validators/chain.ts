import type { Verdict } from '../verdict';
import { outcomeOf, validator, type Validator, type ValidatorVerdict } from './validator';

type Verdicts = [ValidatorVerdict, ...ValidatorVerdict[]];

/** Makes one verdict of those that a chain has gathered. */
export type Reducer = (verdicts: Verdicts) => Verdict;

export type ChainOptions = { name?: string } & (
  | {
      reduce?: Reducer;
      /** Skips the rest after the first validator that comes out this way. */
      shortCircuit?: 'invalid';
    }
  | { reduce: Reducer; shortCircuit: 'valid' }
);

const BEST_FIRST = ['VALID', 'EXPIRING_SOON', 'GRACE_PERIOD', 'DEGRADED'];

const findOutcome = (verdicts: Verdicts, outcome: string): ValidatorVerdict | undefined =>
  verdicts.find((verdict) => outcomeOf(verdict) === outcome);

/** One no decides. Among passes the worst status shows, with the features that none turns off. */
export function allMustPass(verdicts: Verdicts): ValidatorVerdict {
  const failure = findOutcome(verdicts, 'invalid') ?? findOutcome(verdicts, 'unreachable');
  if (failure) return failure;

  const worst = verdicts.reduce((a, b) =>
    BEST_FIRST.indexOf(b.code) > BEST_FIRST.indexOf(a.code) ? b : a,
  );
  const off = new Set(verdicts.flatMap((verdict) => verdict.disabledFeatures));
  const on = new Set(verdicts.flatMap((verdict) => verdict.features));
  const ends = verdicts.flatMap((verdict) => verdict.usableUntil ?? []);
  return {
    ...worst,
    license: worst.license ?? verdicts.find((verdict) => verdict.license)?.license,
    features: [...on].filter((code) => !off.has(code)),
    disabledFeatures: [...off],
    config: Object.fromEntries(verdicts.flatMap(({ config }) => Object.entries(config))),
    metadata: Object.fromEntries(
      verdicts.flatMap(({ metadata }) => Object.entries(metadata ?? {})),
    ),
    usableUntil: ends.sort((a, b) => Date.parse(a) - Date.parse(b))[0],
    source: findOutcome(verdicts, 'trusted') ? 'grace' : worst.source,
  };
}

/** One yes decides. Without one, a validator that could not be reached might still have said it. */
export function anyMayPass(verdicts: Verdicts): ValidatorVerdict {
  return verdicts.find(({ valid }) => valid) ?? findOutcome(verdicts, 'unreachable') ?? verdicts[0];
}

/**
 * Runs validators in order. By default all of them run, and all must pass.
 *
 * @example
 * const strict = chain([online, dongle], { shortCircuit: 'invalid' });
 * const either = chain([file, online], { reduce: anyMayPass, shortCircuit: 'valid' });
 */
export function chain(
  validators: readonly Validator[],
  { name = 'chain', reduce = allMustPass, shortCircuit }: ChainOptions = {},
): Validator {
  const [first, ...rest] = validators;
  if (!first) throw new TypeError('A chain needs at least one validator.');
  if (shortCircuit === 'valid' && reduce === allMustPass) {
    throw new TypeError('A chain in which all must pass cannot stop at the first that does.');
  }
  const settles = (verdict: Verdict): boolean =>
    (verdict.valid ? 'valid' : outcomeOf(verdict)) === shortCircuit;

  return validator(name, async (key) => {
    const verdicts: Verdicts = [await first(key)];
    for (const next of rest) {
      if (verdicts.some(settles)) break;
      verdicts.push(await next(key));
    }
    return { ...reduce(verdicts), steps: verdicts.flatMap(({ steps }) => steps) };
  });
}
