export type { KeyEntry, KeyState } from './entries';
export type { GuardHooks } from './guard';
export { Keyring, type KeyringOptions } from './keyring';
