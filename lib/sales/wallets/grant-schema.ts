import { z } from 'zod';
import * as input from '@/lib/api/input';
import * as output from '@/lib/api/output';
import { TokenStandard } from '@/lib/platform/generated/enums';

export const walletGrantSchema = z
  .object({
    policy_id: z.string(),
    standard: z.enum(TokenStandard),
    chain_id: output.integer,
    contract: z.string(),
    token_id: output.maybeText,
    rpc_host: z.string().describe('The rest of the address may hold a key, and is never shown.'),
    claim_url: z.string().describe('Where holders claim their license.'),
    licenses_claimed: z.int(),
    licenses_without_token: z.int(),
    checked_at: output.maybeTime,
    check_error: output.maybeText.describe('Why the last check could not read every wallet.'),
    created_at: output.time,
  })
  .meta({ id: 'WalletGrant' });

const isTokenId = (text: string): boolean =>
  /^(\d{1,78}|0x[\da-f]{1,64})$/i.test(text) && BigInt(text) < 2n ** 256n;

const tokenId = input
  .line()
  .refine(isTokenId, 'Use a whole number of up to 256 bits, in decimal or as 0x….')
  .overwrite((text) => (isTokenId(text) ? BigInt(text).toString() : text));

export const walletGrantFields = z.strictObject({
  standard: z.enum(TokenStandard),
  chain_id: input.integer(1, Number.MAX_SAFE_INTEGER),
  contract: input
    .line()
    .regex(/^0x[\da-f]{40}$/i, 'Use an address: 0x and 40 hexadecimal digits.')
    .toLowerCase(),
  token_id: input
    .clearable(tokenId)
    .describe('Required for erc1155. Without it, any token of an erc721 collection will do.'),
  rpc_url: input.webAddress
    .optional()
    .describe(
      'A JSON-RPC node of that chain. Required at first, and kept if it is left out later.',
    ),
});
