import { getAddress, isAddress, isHex, verifyMessage, type Address, type Hex } from 'viem';
import { createSiweMessage, parseSiweMessage } from 'viem/siwe';
import { randomId, sha256Hex } from '../keys';
import { memoryChallengeStore, type ChallengeStore } from './challenge-store';

export interface WalletProof {
  message: string;
  signature: string;
}

export interface SignedMessage {
  address: Address;
  message: string;
  signature: Hex;
}

export interface ChallengeOptions {
  /** The address of the page on which the wallet signs. */
  url: string;
  chainId: number;
  /** A line that the wallet shows. */
  statement?: string;
  /** Seconds in which a challenge must be answered. Default five minutes. */
  lifetime?: number;
  /** By default memory, which suits one process. */
  store?: ChallengeStore;
  /** Rejects if it cannot tell. The default knows plain accounts, `jsonRpcProvider`'s smart ones too. */
  verifySignature?: (signed: SignedMessage) => Promise<boolean>;
  now?: () => Date;
}

export type SignInResult =
  | { valid: true; address: Address }
  | { valid: false; code: 'WALLET_PROOF_INVALID' | 'UNREACHABLE'; message: string };

export interface WalletChallenges {
  /** A Sign-In with Ethereum message for the wallet to sign. Rejects what is not an address. */
  issue(address: string): Promise<string>;
  /** Accepts a signed challenge exactly once. */
  verify(proof: WalletProof): Promise<SignInResult>;
}

const MAX_MESSAGE_LENGTH = 4096;

const refused = (message: string): SignInResult => ({
  valid: false,
  code: 'WALLET_PROOF_INVALID',
  message,
});

const UNREACHABLE: SignInResult = {
  valid: false,
  code: 'UNREACHABLE',
  message: 'The signature cannot be checked just now. Try again in a few minutes.',
};

/** viem throws for a signature of the wrong length. */
export const isPlainlySigned = (signed: SignedMessage): Promise<boolean> =>
  verifyMessage(signed).catch(() => false);

/**
 * The server's half of signing in with a wallet.
 *
 * @example
 * const challenges = walletChallenges({ url: 'https://app.example.com', chainId: 1 });
 */
export function walletChallenges(options: ChallengeOptions): WalletChallenges {
  const { url, chainId, statement, lifetime = 300, now = (): Date => new Date() } = options;
  const { store = memoryChallengeStore(), verifySignature = isPlainlySigned } = options;
  const { host: domain, protocol } = new URL(url);
  const site = { scheme: protocol.slice(0, -1), domain, uri: url, chainId, statement };

  async function issue(address: string): Promise<string> {
    if (!isAddress(address)) throw new TypeError('This is not a wallet address.');
    const issuedAt = now();
    const expirationTime = new Date(issuedAt.getTime() + lifetime * 1000);
    const fresh = { address, nonce: randomId(), issuedAt, expirationTime };
    const message = createSiweMessage({ version: '1', ...site, ...fresh });
    // The whole text is its id, so a message with any part changed was never issued.
    await store.add(await sha256Hex(message), expirationTime);
    return message;
  }

  async function verify({ message, signature }: WalletProof): Promise<SignInResult> {
    const readable = typeof message === 'string' && message.length <= MAX_MESSAGE_LENGTH;
    const { address, expirationTime, ...named } = parseSiweMessage(readable ? message : '');
    if (!address || !expirationTime) return refused('This is not a sign-in challenge.');
    if (named.domain !== domain || named.chainId !== chainId) {
      return refused('This challenge is for another site or chain.');
    }
    if (now() >= expirationTime) return refused('This challenge has expired. Sign in again.');

    const signed =
      isHex(signature) &&
      (await verifySignature({ address, message, signature }).catch(() => undefined));
    if (signed === undefined) return UNREACHABLE;
    if (!signed) return refused("The signature is not this wallet's.");
    // Taken last, so that a wrong signature cannot use up somebody else's challenge.
    if (!(await store.take(await sha256Hex(message)))) {
      return refused('This challenge has been used already, or was not issued here.');
    }
    return { valid: true, address: getAddress(address) };
  }

  return { issue, verify };
}
