import {
  BaseError,
  createClient,
  decodeFunctionResult,
  encodeFunctionData,
  erc1155Abi,
  erc721Abi,
  http,
  isAddressEqual,
  RpcRequestError,
  type Address,
  type Hex,
} from 'viem';
import type { OwnershipProvider, Token } from './ownership';

export interface JsonRpcOptions {
  url: string;
  /** A node of another chain is refused, since anybody can own anything on a test network. */
  chainId: number;
  /** Milliseconds. Default 5000. */
  timeout?: number;
  fetch?: typeof fetch;
}

/** viem's `readContract` also takes a node's internal error for a revert: here that would be a no. */
function isRevert(error: unknown): boolean {
  const answer = error instanceof BaseError && error.walk((it) => it instanceof RpcRequestError);
  return answer instanceof RpcRequestError && (answer.code === 3 || /revert/i.test(answer.details));
}

/**
 * Reads ownership from an Ethereum node.
 *
 * @example
 * const provider = jsonRpcProvider({ url: process.env.RPC_URL, chainId: 1 });
 */
export function jsonRpcProvider(options: JsonRpcOptions): OwnershipProvider {
  const { url, chainId, timeout = 5000, fetch: fetchFn } = options;
  const { request } = createClient({ transport: http(url, { timeout, fetchFn, retryCount: 1 }) });
  let onRightChain = false;

  async function call(to: Address, data: Hex): Promise<Hex> {
    onRightChain ||= Number(await request({ method: 'eth_chainId' })) === chainId;
    if (!onRightChain) throw new Error(`The node is not on chain ${chainId}.`);
    const result = await request({ method: 'eth_call', params: [{ to, data }, 'latest'] });
    if (result === '0x') throw new Error(`The node knows no contract at ${to}.`);
    return result;
  }

  async function isOwnerOf(holder: Address, contract: Address, tokenId: bigint): Promise<boolean> {
    const ownerOf = { abi: erc721Abi, functionName: 'ownerOf', args: [tokenId] } as const;
    try {
      const data = await call(contract, encodeFunctionData(ownerOf));
      return isAddressEqual(decodeFunctionResult({ ...ownerOf, data }), holder);
    } catch (error) {
      // `ownerOf` reverts for a token that was burnt or never minted.
      if (isRevert(error)) return false;
      throw error;
    }
  }

  async function hasBalance(holder: Address, token: Token): Promise<boolean> {
    const functionName = 'balanceOf';
    const data =
      token.standard === 'erc721'
        ? encodeFunctionData({ abi: erc721Abi, functionName, args: [holder] })
        : encodeFunctionData({ abi: erc1155Abi, functionName, args: [holder, token.tokenId] });
    return BigInt(await call(token.contract, data)) > 0n;
  }

  return {
    async owns(holder, token) {
      try {
        return token.standard === 'erc721' && token.tokenId !== undefined
          ? await isOwnerOf(holder, token.contract, token.tokenId)
          : await hasBalance(holder, token);
      } catch (cause) {
        // viem's full message quotes the node's URL, which often holds an API key.
        throw cause instanceof BaseError ? new Error(cause.shortMessage, { cause }) : cause;
      }
    },
  };
}
