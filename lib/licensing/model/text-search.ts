import type { Context } from '@/lib/api/context';
import { containing } from '@/lib/api/list-operation';
import { hashLicenseKey } from './license-key';
import { Prisma } from '@/lib/platform/generated/client';
import { ID_PATTERN } from '@/lib/platform/ids';
import type { TextSearch } from '@/lib/api/find-page';

const { sql, join, raw } = Prisma;

const SAMPLE = 100;
const COMMON_IN_SAMPLE = 5;
const MOST_WORDS = 4;
const SHORTEST_HOSTNAME = 4;
/** Fewer characters, such as a key's last four, would turn up in Stripe's long ids by chance. */
const SHORTEST_REFERENCE = 6;
const MOST_KEY_WORDS = 100;

const CUSTOMER_TEXT = sql`(c.name || E'\\n' || coalesce(c.email, '') || E'\\n' || c.code)`;
const LICENSE_TEXT = sql`(coalesce(l.customer_name, '') || E'\\n' || coalesce(l.customer_email, ''))`;

export function holds(text: Prisma.Sql, part: string): Prisma.Sql {
  return sql`${text} ILIKE ${`%${containing(part).contains}%`}`;
}

/** An index knows runs of three characters, and how words begin. So fewer must begin a word. */
function matches(text: Prisma.Sql, q: string): Prisma.Sql {
  if (!/^[a-z\d]{1,2}$/i.test(q)) return holds(text, q);
  return sql`${text} ILIKE ANY(${[`${q}%`, `% ${q}%`, `%\n${q}%`]}::text[])`;
}

/** The words of `q`, but for those such as "gmail" or "Ltd" that many of the newest rows have. */
async function rareWords(ctx: Context, q: string): Promise<string[]> {
  const words = q.toLowerCase().match(/[\p{L}\p{N}]{3,}/gu) ?? [];
  if (words.length < 2) return [];
  const newest = sql`WHERE vendor_id = ${ctx.vendorId} ORDER BY id DESC LIMIT ${SAMPLE}`;
  const sample = await ctx.db.$queryRaw<{ text: string }[]>`
    (SELECT lower(${CUSTOMER_TEXT}) AS text FROM customers c ${newest})
    UNION ALL (SELECT lower(${LICENSE_TEXT}) FROM licenses l ${newest})`;
  const rare = words.filter(
    (word) => sample.filter(({ text }) => text.includes(word)).length < COMMON_IN_SAMPLE,
  );
  return rare.length < words.length ? rare.slice(0, MOST_WORDS) : [];
}

/**
 * `matches`, for the index. That reads every entry of each word that it is given, so it gets only
 * the rare ones. `IS TRUE` hides the whole text from it.
 */
function lookUp(text: Prisma.Sql, q: string, rare: string[]): Prisma.Sql {
  if (rare.length === 0) return matches(text, q);
  return join(
    [...rare.map((word) => holds(text, word)), sql`(${matches(text, q)}) IS TRUE`],
    ' AND ',
  );
}

function customerIds(ctx: Context, q: string, rare: string[]): Prisma.Sql {
  const condition = ID_PATTERN.test(q) ? sql`c.id = ${q}` : lookUp(CUSTOMER_TEXT, q, rare);
  return sql`SELECT c.id FROM customers c WHERE c.vendor_id = ${ctx.vendorId} AND ${condition}`;
}

export function customerSearch(ctx: Context, q: string): TextSearch {
  return {
    row: ID_PATTERN.test(q) ? sql`c.id = ${q}` : matches(CUSTOMER_TEXT, q),
    ids: async () => customerIds(ctx, q, await rareWords(ctx, q)),
  };
}

/** A license that a wallet claimed has no name or email. Its index begins with the policy. */
function walletSearch(ctx: Context, address: string): TextSearch {
  const row = sql`l.wallet_address = ${address.toLowerCase()}`;
  const policies = sql`SELECT id FROM policies WHERE vendor_id = ${ctx.vendorId}`;
  return {
    row,
    ids: async () =>
      sql`SELECT l.id FROM licenses l WHERE l.wallet_policy_id = ANY(ARRAY(${policies})) AND ${row}`,
  };
}

/** `column` of the devices `d` begins with `q`, in the form that its index has. */
export function deviceStartsWith(column: 'fingerprint' | 'hostname', q: string): Prisma.Sql {
  const text = raw(`d.${column}`);
  return sql`(${text} IS NOT NULL AND starts_with(lower(${text}), lower(${q}))
    AND lower(left(${text}, 32)) COLLATE "C"
      BETWEEN lower(left(${q}, 32)) AND lower(left(${q}, 32)) || chr(1114111))`;
}

/** The id that the order or subscription `s` has in its billing system holds `q`. */
export function referenceHolds(q: string): Prisma.Sql {
  return sql`lower(s.external_id) LIKE lower(${`%${containing(q).contains}%`})`;
}

/** The ways in which `q` finds a license through a device, an order or a subscription. */
function linkedSearches(ctx: Context, q: string): { row: Prisma.Sql; ids: Prisma.Sql }[] {
  const throughSale = ['order', 'subscription'].map((kind) => {
    const [sales, link] = [raw(`${kind}s s`), raw(`${kind}_id`)];
    return {
      row: sql`l.${link} IS NOT NULL AND (SELECT ${referenceHolds(q)} FROM ${sales} WHERE s.id = l.${link})`,
      ids: sql`SELECT id FROM licenses WHERE ${link} = ANY(ARRAY(
        SELECT s.id FROM ${sales} WHERE s.vendor_id = ${ctx.vendorId} AND ${referenceHolds(q)}))`,
    };
  });
  const named = deviceStartsWith('hostname', q);
  const throughDevice = {
    // `IS TRUE` keeps it to the license's own devices, and off the index of all that share the name.
    row: sql`(SELECT true FROM devices d WHERE d.license_id = l.id AND ${named} IS TRUE LIMIT 1)`,
    ids: sql`SELECT d.license_id FROM devices d WHERE d.vendor_id = ${ctx.vendorId} AND ${named}`,
  };
  return [
    ...(q.length < SHORTEST_HOSTNAME ? [] : [throughDevice]),
    ...(q.length < SHORTEST_REFERENCE ? [] : throughSale),
  ];
}

/** A license as the screens name it: `ATLAS…DVB0`, also with three dots, or with stars. */
function shownNameSearch(ctx: Context, prefix: string, last4: string): TextSearch {
  const row = sql`l.license_key_last4 = ANY(${spellingsOf(last4)})
    AND starts_with(lower(l.license_key_prefix), lower(${prefix}))`;
  return {
    row,
    ids: async () =>
      sql`SELECT l.id FROM licenses l WHERE l.vendor_id = ${ctx.vendorId} AND ${row}`,
  };
}

const spellingsOf = (text: string): string[] => [text, text.toUpperCase(), text.toLowerCase()];

export function licenseSearch(ctx: Context, q: string): TextSearch {
  if (/^0x[\da-f]{40}$/i.test(q)) return walletSearch(ctx, q);
  const [, prefix = '', last4] = /^([^\s…]{0,64}?) ?(?:…|[.*]{2,}) ?(\S{4})$/.exec(q) ?? [];
  if (last4) return shownNameSearch(ctx, prefix, last4);
  const linked = linkedSearches(ctx, q);
  const customer = customerSearch(ctx, q);
  const lastFour = sql`l.license_key_last4 = ANY(${spellingsOf(q)})`;
  const named = sql`(l.customer_name IS NOT NULL OR l.customer_email IS NOT NULL)`;
  const own = sql`SELECT l.id FROM licenses l WHERE l.vendor_id = ${ctx.vendorId}`;
  return {
    row: sql`(${lastFour} OR ${named} AND ${matches(LICENSE_TEXT, q)}
      OR (SELECT ${customer.row} FROM customers c WHERE c.id = l.customer_id)
      OR ${join([sql`false`, ...linked.map(({ row }) => row)], ' OR ')})`,
    async ids() {
      const rare = await rareWords(ctx, q);
      return sql`${join([...linked.map(({ ids }) => ids), sql`${own} AND ${lastFour}`], ' UNION ALL ')}
        UNION ALL ${own} AND ${named} AND ${lookUp(LICENSE_TEXT, q, rare)}
        UNION ALL SELECT id FROM licenses WHERE customer_id = ANY(ARRAY(${customerIds(ctx, q, rare)}))`;
    },
  };
}

/** The license that has, or once had, this key. */
export async function licenseIdOfKey(ctx: Context, typed: string): Promise<string | undefined> {
  const key_hash = await hashLicenseKey(typed);
  return (await ctx.db.licenseKey.findUnique({ where: { key_hash } }))?.license_id;
}

/** The same for a key as it is pasted, with a label before it, quotes around it or a full stop after. */
async function licenseIdOfKeyIn(ctx: Context, text: string): Promise<string | undefined> {
  const afterLabel = text.replace(/^.*?[:=]/, '');
  const words = (text.match(/[^\s:="'`<>()[\],;“”„‘’«»]{8,}/g) ?? []).slice(0, MOST_KEY_WORDS);
  const candidates = new Set(
    [text, afterLabel, ...words].flatMap((one) => [one, one.replace(/[.!?]+$/, '')]),
  );
  const hashes = await Promise.all([...candidates].map(hashLicenseKey));
  const keys = await ctx.db.licenseKey.findMany({ where: { key_hash: { in: hashes } } });
  return hashes.flatMap((hash) => keys.filter(({ key_hash }) => key_hash === hash))[0]?.license_id;
}

/** The one license that `q` names: by a key, by its id, or by the id of a request about it. */
export async function licenseNamedBy(ctx: Context, q: string): Promise<string | undefined> {
  if (!ID_PATTERN.test(q)) return licenseIdOfKeyIn(ctx, q);
  if (q.startsWith('lic_')) return q;
  if (!q.startsWith('req_')) return licenseIdOfKey(ctx, q);
  const [found] = await ctx.db.$queryRaw<{ license_id: string }[]>`
    SELECT license_id FROM refusals WHERE id = ${q} AND vendor_id = ${ctx.vendorId}
    UNION ALL SELECT license_id FROM events
    WHERE request_id = ${q} AND sequence > 0 AND vendor_id = ${ctx.vendorId} AND license_id IS NOT NULL
    LIMIT 1`;
  return found?.license_id;
}
