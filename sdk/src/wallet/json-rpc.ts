import {
  BaseError,
  createClient,
  custom,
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

const LAG_PAUSES_MS = [250, 750, 2000];
const LACKS_BLOCK = /header not found|unknown block|block.*(not found|out ?of ?range|not exist)/i;

type Call = (to: Address, data: Hex) => Promise<Hex>;

function answerIn(error: unknown): RpcRequestError | undefined {
  const answer = error instanceof BaseError && error.walk((it) => it instanceof RpcRequestError);
  return answer instanceof RpcRequestError ? answer : undefined;
}

/** viem's own actions also take a node's internal error for a revert: here that would be a no. */
function isRevert(error: unknown): boolean {
  const answer = answerIn(error);
  return !!answer && (answer.code === 3 || /revert/i.test(answer.details));
}

/** Behind one address there may be several nodes, and one may not yet have a block that another named. */
async function whenCaughtUp<Result>(ask: () => Promise<Result>): Promise<Result> {
  for (const pause of LAG_PAUSES_MS) {
    try {
      return await ask();
    } catch (error) {
      if (isRevert(error) || !LACKS_BLOCK.test(answerIn(error)?.details ?? '')) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
  return ask();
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
      const result = await whenCaughtUp(() =>
        request({ method: 'eth_call', params: [{ to, data }, block] }),
      );
      if (result === '0x') throw new Error(`The node knows no contract at ${to}.`);
      // Read loosely, an empty answer would be a balance of zero.
      if (!isHex(result) || size(result) < 32) throw new Error("The node's answer makes no sense.");
      return result;
    };
    return { owns: (holder, token) => owns(call, holder, token).catch(withoutUrl) };
  }

  /** viem answers no for any call that fails, so a failure of the node's own is noted on the way. */
  async function isSignedByContract(signed: SignedMessage): Promise<boolean> {
    let failure: unknown;
    const watched = (call: Parameters<typeof request>[0]): Promise<unknown> =>
      request(call).catch((error: unknown) => {
        if (!isRevert(error)) failure = error;
        throw error;
      });
    const transport = custom({ request: watched }, { retryCount: 0 });
    const isSigned = await verifyMessage(createClient({ transport }), signed);
    if (!isSigned && failure) throw failure;
    return isSigned;
  }

  return {
    async owns(holder, token) {
      await checkChain();
      return readingAt('latest').owns(holder, token);
    },
    async verifySignature(signed) {
      if (await isPlainlySigned(signed)) return true;
      await checkChain();
      return isSignedByContract(signed).catch(withoutUrl);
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
