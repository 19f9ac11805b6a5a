import type { Address } from 'viem';

/** Without a `tokenId`, any token of an ERC-721 collection will do. */
export type Token =
  | { standard: 'erc721'; contract: Address; tokenId?: bigint }
  | { standard: 'erc1155'; contract: Address; tokenId: bigint };

/** Where ownership is read: a node, an indexer, or a service of the vendor's. */
export interface OwnershipProvider {
  /** Rejects when it cannot tell, which counts as unreachable and never as a no. */
  owns(holder: Address, token: Token): Promise<boolean>;
}
