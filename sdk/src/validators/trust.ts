import { sha256Hex } from '../keys';
import { callSafely } from '../platform/errors';
import { memoryStore, type LicenseStore } from '../store';
import { ForgivingStore } from '../store/forgiving-store';
import { parseObject } from '../transport';
import { judge } from '../verdict';
import {
  outcomeOf,
  validator,
  type Step,
  type Validator,
  type ValidatorVerdict,
} from './validator';

export interface TrustOptions {
  /** Seconds after a pass during which it may stand in. */
  maxAge: number;
  /** By default memory. Results are not signed: use a store that the user cannot edit. */
  store?: LicenseStore;
  /** Told each time that an earlier result stands in. */
  onTrust?: (step: Step) => unknown;
  now?: () => Date;
}

/** The latest check that reached its source. It has a verdict only if that was a pass. */
interface Memory {
  askedAt?: number;
  verdict?: ValidatorVerdict;
}

/** An earlier pass as it stands at `time`: trust does not carry a license past its own end. */
function aged(verdict: ValidatorVerdict, time: number): ValidatorVerdict | undefined {
  if (time >= Date.parse(verdict.usableUntil ?? '')) return undefined;
  const { license, config } = verdict;
  if (!license) return { ...verdict, source: 'grace' };
  const today = judge(license, { now: new Date(time), source: 'grace', config });
  const features = verdict.features.filter((code) => !today.disabledFeatures.includes(code));
  return today.valid ? { ...verdict, ...today, features } : undefined;
}

/**
 * Lets a key's last pass stand in, for a limited time, while `inner` cannot reach its source. A no
 * ends that at once.
 *
 * @example
 * const patient = trustWhileUnreachable(wallet, { maxAge: 6 * 3600 });
 */
export function trustWhileUnreachable(inner: Validator, options: TrustOptions): Validator {
  const { maxAge, onTrust, now = (): Date => new Date() } = options;
  if (!(Number.isFinite(maxAge) && maxAge > 0)) {
    throw new TypeError('maxAge must be a finite number of seconds, more than 0.');
  }
  const store = new ForgivingStore(options.store ?? memoryStore(), console.error);

  function standIn(
    { askedAt = NaN, verdict }: Memory,
    tried: Step[],
  ): ValidatorVerdict | undefined {
    const [time, end] = [now().getTime(), askedAt + maxAge * 1000];
    const earlier = verdict?.valid && time >= askedAt && time < end && aged(verdict, time);
    if (!earlier) return undefined;
    const step: Step = {
      validator: inner.name,
      outcome: 'trusted',
      code: earlier.code,
      checkedAt: new Date(askedAt).toISOString(),
      trustedUntil: new Date(end).toISOString(),
    };
    callSafely(() => onTrust?.(step));
    return { ...earlier, steps: [...tried, step] };
  }

  return validator(inner.name, async (key) => {
    const askedAt = now().getTime();
    const verdict = await inner(key);
    const outcome = outcomeOf(verdict);
    const slot = `trust:${await sha256Hex(`${inner.name}\n${key}`)}`;
    const memory: Memory = parseObject(await store.get(slot));

    if (outcome === 'unreachable') return standIn(memory, verdict.steps) ?? verdict;
    if (outcome === 'invalid') {
      await store.setOrDelete(slot, JSON.stringify({ askedAt }));
    } else if (outcome === 'valid') {
      // A slow pass must not undo a no that was asked for after it.
      const overtaken = memory.askedAt && memory.askedAt > askedAt && memory.askedAt <= +now();
      if (!overtaken) await store.set(slot, JSON.stringify({ askedAt, verdict }));
    }
    return verdict;
  });
}
