import { systemContext } from '@/lib/api/context';
import type { TokenStandard } from '@/lib/platform/generated/enums';

/** What anybody may know of a grant. */
export interface WalletOffer {
  policyId: string;
  name: string;
  standard: TokenStandard;
  chainId: number;
  contract: string;
  tokenId: string | null;
}

export async function listWalletOffers(vendorId: string): Promise<WalletOffer[]> {
  const grants = await systemContext(vendorId).db.walletGrant.findMany({
    include: { policy: { include: { product: true } } },
    orderBy: { policy_id: 'asc' },
  });
  return grants.map(({ policy, standard, chain_id, contract, token_id }) => ({
    policyId: policy.id,
    name: `${policy.product.name} ${policy.name}`,
    standard,
    chainId: Number(chain_id),
    contract,
    tokenId: token_id,
  }));
}
