import { toHex, utf8 } from '../keys';
import type { WalletProof } from './challenges';

/** A wallet as EIP-1193 describes it, such as `window.ethereum`. */
export interface InjectedWallet {
  // As overloads, these fit a wallet that is typed loosely, and one that viem has typed.
  request(call: { method: 'eth_requestAccounts' }): Promise<unknown>;
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- see above
  request(call: { method: 'personal_sign'; params: string[] }): Promise<unknown>;
}

/**
 * The browser's half of signing in. It rejects with the wallet's own error if the user declines.
 *
 * @example
 * const proof = await signInWithWallet(window.ethereum, (address) => post('/challenge', address));
 */
export async function signInWithWallet(
  wallet: InjectedWallet | undefined,
  fetchChallenge: (address: string) => Promise<string>,
): Promise<WalletProof> {
  if (!wallet) throw new Error('This browser has no wallet.');
  const [address] = (await wallet.request({ method: 'eth_requestAccounts' })) as string[];
  if (!address) throw new Error('The wallet shared no account.');
  const message = await fetchChallenge(address);
  const params = [`0x${toHex(utf8(message))}`, address];
  return { message, signature: String(await wallet.request({ method: 'personal_sign', params })) };
}
