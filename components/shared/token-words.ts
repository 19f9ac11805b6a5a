import type { TokenStandard } from '@/lib/platform/generated/enums';
import type { WalletOffer } from '@/lib/sales/wallets/offers';

export const STANDARD_NAMES: Record<TokenStandard, string> = {
  erc721: 'ERC-721',
  erc1155: 'ERC-1155',
};

export function tokenName({ standard, tokenId, chainId }: WalletOffer): string {
  const name = STANDARD_NAMES[standard];
  const token = tokenId === null ? `any ${name} token` : `${name} token ${tokenId}`;
  return `For holders of ${token} of this contract on chain ${chainId}:`;
}
