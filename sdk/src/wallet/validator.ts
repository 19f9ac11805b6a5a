import { isAddress } from 'viem';
import { messageOf } from '../platform/errors';
import { unreachable, validator, type Validator } from '../validators/validator';
import { refuse, type Verdict } from '../verdict';
import type { OwnershipProvider, Token } from './ownership';

export interface WalletValidatorOptions {
  name?: string;
  provider: OwnershipProvider;
  token: Token;
  /** The address that has signed in under a key. Never one that was only typed: anybody can type it. */
  holder: (key: string) => string | undefined | Promise<string | undefined>;
  /** What owning the token turns on. */
  features?: string[];
}

/**
 * Passes while the holder owns the token. It needs no server.
 *
 * @example
 * const wallet = walletValidator({ provider, token, holder: (session) => addresses.get(session) });
 */
export function walletValidator(options: WalletValidatorOptions): Validator {
  const { name = 'wallet', provider, token, holder, features = [] } = options;
  if (!isAddress(token.contract)) throw new TypeError('token.contract is not an address.');
  const no = (code: string, message: string): Verdict => refuse({ code, message }, 'wallet');

  return validator(name, async (key): Promise<Verdict> => {
    const address = await holder(key);
    if (!address) return no('LICENSE_MISSING', 'No wallet has signed in.');
    if (!isAddress(address)) return no('WALLET_PROOF_INVALID', 'This is not a wallet address.');
    try {
      if (!(await provider.owns(address, token))) {
        return no('WALLET_NOT_ENTITLED', 'This wallet does not hold the license token.');
      }
    } catch (error) {
      return unreachable(`The chain could not be read. ${messageOf(error)}`);
    }
    return {
      valid: true,
      status: 'active',
      code: 'VALID',
      message: 'This wallet holds the license token.',
      features,
      disabledFeatures: [],
      config: {},
      source: 'wallet',
    };
  });
}
