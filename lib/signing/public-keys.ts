import { z } from 'zod';
import { found } from '@/lib/api/errors';
import { API_BASE, envelope, JSON_TYPE } from '@/lib/api/http';
import * as input from '@/lib/api/input';
import { listOperation } from '@/lib/api/list-operation';
import * as output from '@/lib/api/output';
import { systemContext, type Context } from '@/lib/api/context';
import { systemOperation } from '@/lib/api/system-operation';
import { database } from '@/lib/platform/database';
import { SigningKeyStatus } from '@/lib/platform/generated/enums';

const publicKeySchema = z
  .object({
    kid: z.string(),
    algorithm: z.literal('Ed25519'),
    public_key: z.string().describe('The raw 32 bytes, in base64.'),
    status: z.enum(SigningKeyStatus),
    created_at: output.time,
  })
  .meta({ id: 'PublicKey' });

type StoredKey = z.input<typeof publicKeySchema>;

const vendorChoice = z.strictObject({
  vendor: input.code.optional().describe("A vendor's slug. Defaults to the first vendor."),
});

async function readKeys(ctx: Context): Promise<StoredKey[]> {
  const keys = await ctx.db.signingKey.findMany({ orderBy: { created_at: 'desc' } });
  return keys.map((key) => ({ ...key, algorithm: 'Ed25519' }));
}

async function readKeysOf(slug: string | undefined): Promise<StoredKey[]> {
  const vendor = await database().vendor.findFirst({ where: { slug }, orderBy: { id: 'asc' } });
  return vendor || slug ? readKeys(systemContext(found(vendor, 'vendor').id)) : [];
}

export const listPublicKeys = systemOperation({
  id: 'listPublicKeys',
  route: `GET ${API_BASE}/system/public-keys`,
  summary: "List the keys that verify a vendor's signatures",
  query: vendorChoice,
  errors: [400, 404, 503],
  output: publicKeySchema,
  cursor: z.string(),
  async handle(exchange, { vendor }) {
    const data = (await readKeysOf(vendor)).map((key) => publicKeySchema.parse(key));
    return envelope(exchange, 200, { data, page_info: { next_cursor: null } });
  },
});

export const getJwks = systemOperation({
  id: 'getJwks',
  route: 'GET /.well-known/jwks.json',
  summary: 'The same keys as a JSON Web Key Set',
  query: vendorChoice,
  errors: [400, 404, 503],
  contentType: 'application/json',
  async handle(_exchange, { vendor }) {
    const keys = (await readKeysOf(vendor)).map(({ kid, public_key }) => ({
      kty: 'OKP',
      crv: 'Ed25519',
      alg: 'EdDSA',
      use: 'sig',
      kid,
      x: Buffer.from(public_key, 'base64').toString('base64url'),
    }));
    return { status: 200, headers: JSON_TYPE, body: JSON.stringify({ keys }) };
  },
});

export const listSigningKeys = listOperation({
  id: 'listSigningKeys',
  route: 'GET /signing-keys',
  summary: "List the public halves of this vendor's signing keys",
  scope: 'product:read',
  filters: {
    cursor: z
      .string()
      .regex(/^[\w-]{43}$/, 'Use the kid of a key.')
      .optional(),
  },
  item: publicKeySchema,
  cursorField: 'kid',
  async handle(ctx, { query: { cursor } }) {
    const keys = await readKeys(ctx);
    return keys.slice(keys.findIndex(({ kid }) => kid === cursor) + 1);
  },
});
