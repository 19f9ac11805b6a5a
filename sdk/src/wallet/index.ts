export type { ChallengeStore } from './challenge-store';
export { walletChallenges } from './challenges';
export type { ChallengeOptions, SignIn, WalletChallenges, WalletProof } from './challenges';
export { jsonRpcProvider, type JsonRpcOptions } from './json-rpc';
export type { OwnershipProvider, Token } from './ownership';
export { signInWithWallet, type InjectedWallet } from './sign-in';
export { walletValidator, type WalletValidatorOptions } from './validator';
