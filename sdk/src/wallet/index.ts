export type { ChallengeStore } from './challenge-store';
export { walletChallenges } from './challenges';
export type {
  ChallengeOptions,
  SignedMessage,
  SignInResult,
  WalletChallenges,
  WalletProof,
} from './challenges';
export { jsonRpcProvider } from './json-rpc';
export type { JsonRpcOptions, JsonRpcProvider, Snapshot } from './json-rpc';
export type { OwnershipProvider, Token } from './ownership';
export { signInWithWallet, type InjectedWallet } from './sign-in';
export { walletValidator, type WalletValidatorOptions } from './validator';
