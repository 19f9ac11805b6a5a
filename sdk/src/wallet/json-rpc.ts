import {
  BaseError,
  createClient,
  decodeFunctionResult,
  encodeFunctionData,
  erc1155Abi,
  erc721Abi,
  http,
  isAddressEqual,
  isHex,
  numberToHex,
  RpcRequestError,
  size,
  type Address,
  type Hex,
} from 'viem';
import { verifyMessage } from 'viem/actions';
import { isPlainlySigned, type SignedMessage } from './challenges';
import type { OwnershipProvider, Token } from './ownership';

export interface JsonRpcOptions {
  url: string;
  /** A node of another chain is refused, since anybody can own anything on a test network. */
  chainId: number;
  /** Default 5000. */
  timeoutMs?: number;
  fetch?: typeof fetch;
}

/** Ownership as of one block. */
export interface Snapshot extends OwnershipProvider {
  block: number;
}

export interface JsonRpcProvider extends OwnershipProvider {
  /** For many readings of one state, and to tell a node that has fallen behind. */
  snapshot(): Promise<Snapshot>;
  /** For `walletChallenges`. It asks the node only about what a plain account has not signed. */
  verifySignature(signed: SignedMessage): Promise<boolean>;
}

type Call = (to: Address, data: Hex) => Promise<Hex>;

/** viem's `readContract` also takes a node's internal error for a revert: here that would be a no. */
function isRevert(error: unknown): boolean {
  const answer = error instanceof BaseError && error.walk((it) => it instanceof RpcRequestError);
  return answer instanceof RpcRequestError && (answer.code === 3 || /revert/i.test(answer.details));
}

/** viem's full message quotes the node's URL, which often holds an API key. */
function withoutUrl(cause: unknown): never {
  throw cause instanceof BaseError ? new Error(cause.shortMessage, { cause }) : cause;
}

async function isOwnerOf(
  call: Call,
  holder: Address,
  contract: Address,
  id: bigint,
): Promise<boolean> {
  const ownerOf = { abi: erc721Abi, functionName: 'ownerOf', args: [id] } as const;
  try {
    const data = await call(contract, encodeFunctionData(ownerOf));
    return isAddressEqual(decodeFunctionResult({ ...ownerOf, data }), holder);
  } catch (error) {
    // `ownerOf` reverts for a token that was burnt or never minted.
    if (isRevert(error)) return false;
    throw error;
  }
}

async function owns(call: Call, holder: Address, token: Token): Promise<boolean> {
  if (token.standard === 'erc721' && token.tokenId !== undefined)
    return isOwnerOf(call, holder, token.contract, token.tokenId);
  const functionName = 'balanceOf';
  const data =
    token.standard === 'erc721'
      ? encodeFunctionData({ abi: erc721Abi, functionName, args: [holder] })
      : encodeFunctionData({ abi: erc1155Abi, functionName, args: [holder, token.tokenId] });
  return BigInt(await call(token.contract, data)) > 0n;
}

/**
 * Reads ownership from an Ethereum node.
 *
 * @example
 * const provider = jsonRpcProvider({ url: process.env.RPC_URL, chainId: 1 });
 */
export function jsonRpcProvider(options: JsonRpcOptions): JsonRpcProvider {
  const { url, chainId, timeoutMs: timeout = 5000, fetch: fetchFn } = options;
  const client = createClient({ transport: http(url, { timeout, fetchFn, retryCount: 1 }) });
  const { request } = client;

  /** Asked every time, since an address can come to lead to another node. */
  async function checkChain(): Promise<void> {
    if (Number(await request({ method: 'eth_chainId' }).catch(withoutUrl)) !== chainId)
      throw new Error(`The node is not on chain ${chainId}.`);
  }

  function readingAt(block: Hex | 'latest'): OwnershipProvider {
    const call: Call = async (to, data) => {
      const result = await request({ method: 'eth_call', params: [{ to, data }, block] });
      if (result === '0x') throw new Error(`The node knows no contract at ${to}.`);
      // Read loosely, an empty answer would be a balance of zero.
      if (!isHex(result) || size(result) < 32) throw new Error("The node's answer makes no sense.");
      return result;
    };
    return { owns: (holder, token) => owns(call, holder, token).catch(withoutUrl) };
  }

  return {
    async owns(holder, token) {
      await checkChain();
      return readingAt('latest').owns(holder, token);
    },
    async verifySignature(signed) {
      if (await isPlainlySigned(signed)) return true;
      await checkChain();
      return verifyMessage(client, signed).catch(withoutUrl);
    },
    async snapshot() {
      await checkChain();
      const height = await request({ method: 'eth_blockNumber' }).catch(withoutUrl);
      const block = isHex(height) ? Number(height) : NaN;
      if (!Number.isSafeInteger(block)) throw new Error("The node's block number makes no sense.");
      return { block, ...readingAt(numberToHex(block)) };
    },
  };
}
