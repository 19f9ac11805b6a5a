export { allMustPass, anyMayPass, chain, type ChainOptions, type Reducer } from './chain';
export { withFallback, type FallbackOptions } from './fallback';
export { fileValidator, type FileValidatorOptions } from './file';
export { onlineValidator, type OnlineValidatorOptions } from './online';
export { trustWhileUnreachable, type TrustOptions } from './trust';
export { outcomeOf, unreachable, validator } from './validator';
export type { Finding, Step, StepOutcome, Validator, ValidatorVerdict } from './validator';
