import type { JsonRpcProvider, Token } from '@licet/sdk/wallet';
import type { Address } from 'viem';
import type { WalletGrant } from '@/lib/platform/generated/client';
import { guardedPost } from '@/lib/platform/guarded-post';
import { vault } from '@/lib/platform/vault';

const TIMEOUT_MS = 5000;
const MOST_BYTES = 64 * 1024;

/** What the chain said of one wallet, and as of which block. */
export interface Reading {
  owns: boolean;
  block: number;
}

/** Rejects when it cannot tell. */
export type ReadWallet = (wallet: string) => Promise<Reading>;

/** viem is large, so a portal without wallet licenses never loads it. */
export const walletSdk = (): Promise<typeof import('@licet/sdk/wallet')> =>
  import('@licet/sdk/wallet');

/** Names the cause in the guard's words. What the node answered stays out, as its address does. */
class NodeError extends Error {}

const guardedFetch: typeof fetch = async (url, init) => {
  const { status, body } = await guardedPost(String(url), {
    headers: Object.fromEntries(new Headers(init?.headers)),
    body: String(init?.body),
    timeoutMs: TIMEOUT_MS,
    maxBytes: MOST_BYTES,
  }).catch((error: NodeJS.ErrnoException) => {
    throw new NodeError(error.code ? `The node cannot be reached (${error.code}).` : error.message);
  });
  if (status !== 200) throw new NodeError(`The node answered with status ${status}.`);
  return new Response(body.toString(), { headers: { 'Content-Type': 'application/json' } });
};

/** Why the chain could not be read, fit for staff to see. */
export function faultOf(error: unknown): string {
  for (let link = error; link instanceof Error; link = link.cause)
    if (link instanceof NodeError) return link.message;
  return (error instanceof Error ? error.message : String(error)).slice(0, 255);
}

function tokenOf({ standard, contract, token_id }: WalletGrant): Token {
  const tokenId = token_id === null ? undefined : BigInt(token_id);
  return { standard, contract, tokenId } as Token;
}

export async function nodeOf({ sealed_rpc_url, chain_id }: WalletGrant): Promise<JsonRpcProvider> {
  const { jsonRpcProvider } = await walletSdk();
  const url = (await vault()).open(sealed_rpc_url);
  return jsonRpcProvider({ url, chainId: Number(chain_id), fetch: guardedFetch });
}

/** Reads wallets as of the node's newest block. Rejects if the node is away or on another chain. */
export async function openChain(grant: WalletGrant): Promise<ReadWallet> {
  const node = await nodeOf(grant);
  const { block, owns } = await node.snapshot();
  return async (wallet) => ({ owns: await owns(wallet as Address, tokenOf(grant)), block });
}
