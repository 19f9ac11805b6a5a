import { MIB, type ContentItem } from '@licet/sdk/content';
import { systemContext } from '@/lib/api/context';
import { rateLimit } from '@/lib/api/rate-limit';
import { withMutex } from '@/lib/platform/mutex';
import { usableFeatures, type RequestContext } from '@/lib/runtime/request-context';
import { bytesOf } from './stored-content';

export type PlainContent = ContentItem & { bytes: Buffer<ArrayBuffer> };

/** The ordinary rate limit would let one key draw megabytes two hundred times a second. */
const countLargeDelivery = rateLimit('large-deliveries', {
  points: 60,
  seconds: 60,
  refusal: 'A license gets over 1 MiB of content at most 60 times a minute.',
  liftable: true,
});

/**
 * The content of a license that has passed the checks, oldest first, each item as `wrap` encrypts it.
 * A product's deliveries take turns, so a rush of apps does not hold its content many times over.
 */
export async function licensedContent<Wrapped>(
  context: RequestContext,
  wrap: (item: PlainContent) => Wrapped | Promise<Wrapped>,
): Promise<Wrapped[]> {
  const { id: licenseId, vendor_id, product_id } = context.snapshot.license;
  const { protectedContent } = systemContext(vendor_id).db;
  const features = usableFeatures(context).map(({ id }) => id);
  const where = { product_id, OR: [{ feature_id: null }, { feature_id: { in: features } }] };
  const { _sum } = await protectedContent.aggregate({ where, _sum: { size: true } });
  if ((_sum.size ?? 0) > MIB) await countLargeDelivery(licenseId);

  return withMutex(`content of ${product_id}`, async () => {
    const rows = await protectedContent.findMany({ where, orderBy: { id: 'asc' } });
    const wrapped: Wrapped[] = [];
    for (const row of rows) {
      const { id, name, path, mode } = row;
      wrapped.push(await wrap({ id, name, path, mode, bytes: await bytesOf(row) }));
    }
    return wrapped;
  });
}
