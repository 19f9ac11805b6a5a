// The only way from a reader to files. Every listing, feed and download passes through here, and so through the rule.
import { found, refused } from '@/lib/api/errors';
import type { ApiRequest, Reply } from '@/lib/api/http';
import { sendBlob } from '@/lib/delivery/storage/send-blob';
import type { StoredFile } from '@/lib/licensing/catalog/version-schema';
import type { Prisma, ProductVersion } from '@/lib/platform/generated/client';
import type { ReleaseRefusal } from './check-release';
import { refusalTo, type Reader } from './reader';

/** A file of a release that is out, and why the reader may not have it, if so. */
export interface Offer extends StoredFile {
  release: ProductVersion;
  refusal?: ReleaseRefusal;
}

type Where = Prisma.ReleaseFileWhereInput;

/** Newest version first, and yanked ones too. */
export async function findOffers(reader: Reader, where: Where): Promise<Offer[]> {
  const files = await reader.ctx.db.releaseFile.findMany({
    where: { AND: where, product_id: reader.product.id, release: { status: { not: 'draft' } } },
    include: { blob: true, release: true },
    orderBy: [
      { release: { sort_key: { sort: 'desc', nulls: 'last' } } },
      { release: { released_at: 'desc' } },
      { id: 'asc' },
    ],
  });
  return files.map((file) => ({ ...file, refusal: refusalTo(reader, file.release) }));
}

export const isListed = ({ release }: Offer): boolean => release.status === 'published';

/** Those that the reader may have. If there are none, it throws the reason. */
export function allowedOf(offers: Offer[], noun: string): [Offer, ...Offer[]] {
  const [first, ...others] = offers.filter(({ refusal }) => !refusal);
  if (first) return [first, ...others];
  const { refusal } = offers.find(({ refusal }) => refusal?.renewable) ?? offers[0] ?? {};
  if (refusal) throw refused(refusal);
  return found<never>(undefined, noun);
}

/** What `latest` means among these: the newest stable one, and no newer than `ceiling`. */
export function latestOf(allowed: Offer[], ceiling?: Offer): Offer | undefined {
  const listed = allowed.filter(isListed);
  if (ceiling && listed.includes(ceiling)) return ceiling;
  const stable = listed.filter(({ release }) => release.channel === 'stable');
  const highest = ceiling?.release.sort_key;
  return (
    stable.find(({ release }) => !highest || (release.sort_key ?? '') <= highest) ??
    stable[0] ??
    listed[0]
  );
}

/** The newest that a renewal would bring. */
export function renewalOf(offers: Offer[]): Offer | undefined {
  const newest = offers.filter(isListed).find(({ refusal }) => !refusal || refusal.renewable);
  return newest?.refusal && newest;
}

/** A download counts if it is a customer's, and starts at the first byte. */
export async function sendOffer(reader: Reader, request: ApiRequest, offer: Offer): Promise<Reply> {
  if (offer.refusal) throw refused(offer.refusal);
  if (
    reader.license &&
    request.method === 'GET' &&
    /^bytes=0-$/.test(request.header('range') ?? 'bytes=0-')
  )
    await reader.ctx.db.releaseFile.updateMany({
      where: { id: offer.id },
      data: { download_count: { increment: 1 } },
    });
  return sendBlob(request, offer.blob, offer.name);
}

export async function sendFile(reader: Reader, request: ApiRequest, where: Where): Promise<Reply> {
  return sendOffer(reader, request, allowedOf(await findOffers(reader, where), 'file')[0]);
}
