import { usableUntil } from '../core/evaluate';
import { messageOf } from '../platform/errors';
import { refuse, type Verdict } from '../verdict';

/** `trusted` is a pass on the strength of an earlier result, while its source cannot be reached. */
export type StepOutcome = 'valid' | 'trusted' | 'unreachable' | 'invalid';

export interface Step {
  validator: string;
  outcome: StepOutcome;
  code: Verdict['code'];
  /** When a `trusted` result was obtained, and until when it may stand in. */
  checkedAt?: string;
  trustedUntil?: string;
}

export interface ValidatorVerdict extends Verdict {
  /** Every validator that ran, in order, and how it came out. */
  steps: Step[];
  /** The end of the last usable day, if there is one. */
  usableUntil?: string;
  metadata?: Record<string, unknown>;
}

/** A named check of a key. It never rejects. */
export type Validator = (key: string) => Promise<ValidatorVerdict>;

/** What an app's own check can say, short of a whole verdict. */
export interface Finding {
  valid: boolean;
  message?: string;
  features?: string[];
  usableUntil?: string;
  metadata?: Record<string, unknown>;
}

type Result = boolean | Finding | Verdict;

/** What a check returns when it could not find out, as opposed to finding the key bad. */
export function unreachable(message = 'The license could not be checked.'): Verdict {
  return refuse({ code: 'UNREACHABLE', message }, 'none');
}

export function outcomeOf({ valid, code, source }: Verdict): StepOutcome {
  if (valid) return source === 'grace' ? 'trusted' : 'valid';
  return code === 'UNREACHABLE' || code === 'OFFLINE_GRACE_EXPIRED' ? 'unreachable' : 'invalid';
}

function toVerdict(result: Result): Verdict {
  const finding = result && typeof result === 'object' ? result : { valid: result };
  if ('status' in finding && 'disabledFeatures' in finding) return finding;
  const { valid, message, features = [], usableUntil, metadata }: Finding = finding;
  const facts = { usableUntil, metadata };
  // Plain JavaScript can hand over anything, and only `true` may open the door.
  if (valid !== true) {
    const fault = { code: 'VALIDATOR_REFUSED', message: message ?? 'This license is not valid.' };
    return { ...facts, ...refuse(fault, 'custom') };
  }
  return {
    ...facts,
    valid,
    status: 'active',
    code: 'VALID',
    message: message ?? 'This license is active.',
    features,
    disabledFeatures: [],
    config: {},
    source: 'custom',
  };
}

function factsOf({ license }: Verdict): Pick<ValidatorVerdict, 'usableUntil' | 'metadata'> {
  if (!license) return {};
  const end = new Date(usableUntil(license));
  return { usableUntil: end.toJSON() ?? undefined, metadata: license.metadata };
}

/**
 * Makes a validator of an app's own check. A check that throws counts as invalid, not as unreachable.
 *
 * @example
 * const dongle = validator('dongle', async (key) => (await readDongle()) === key);
 */
export function validator(
  name: string,
  check: (key: string) => Result | Promise<Result>,
): Validator {
  const run: Validator = async (key) => {
    let verdict: Verdict;
    try {
      verdict = toVerdict(await check(key));
    } catch (error) {
      const message = `The check "${name}" failed: ${messageOf(error)}`;
      verdict = refuse({ code: 'VALIDATOR_FAILED', message }, 'custom');
    }
    // A validator made of others brings their steps in place of its own.
    const steps = [{ validator: name, outcome: outcomeOf(verdict), code: verdict.code }];
    return { steps, ...factsOf(verdict), ...verdict };
  };
  return Object.defineProperty(run, 'name', { value: name });
}
